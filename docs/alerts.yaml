# Example alerts for the metrics of a Flashline hub. Every process of a hub reports the same, hence "max".
groups:
  - name: flashline
    rules:
      - alert: FlashlineStationSilent
        expr: max by (station) (flashline_station_silence_seconds) > 60
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.station }} no longer polls the hub."}
      - alert: FlashlineStationBacklog
        expr: max by (station) (flashline_station_backlog) > 100
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.station }} has {{ $value }} runs to send. See its Outbox page."}
      - alert: FlashlineMesBacklog
        expr: max by (job) (flashline_outbox_backlog) > 100
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} runs wait in the outbox."}
      - alert: FlashlineBackupOld
        expr: >
          max by (station) (flashline_station_silence_seconds)
          unless max by (station) (flashline_station_backup_age_seconds) < 86400
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.station }} has no backup from the last day."}
      - alert: FlashlineClockOff
        expr: max by (station) (abs(flashline_station_clock_drift_seconds)) > 2
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "The clock of {{ $labels.station }} is {{ $value }} s off the hub's."}
      - alert: FlashlineSlotOutOfService
        expr: max by (station) (flashline_station_slots{state="out-of-service"}) > 0
        for: 30m
        labels: {severity: info}
        annotations: {summary: "{{ $labels.station }} has {{ $value }} slots out of service."}
      - alert: FlashlineShareStranded
        expr: max by (station) (flashline_station_stranded_shares) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.station }} holds units that no other station can make. Bring it back, or write them off."}
      - alert: FlashlineHubDatabaseDown
        expr: min by (job) (flashline_hub_database_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The hub cannot read its database, so it reports nothing of the stations."}
      - alert: FlashlineHubDown
        expr: absent(flashline_hub_database_up)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "No process of the hub answers."}
