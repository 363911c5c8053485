# Delkin E200 eUSB, specification 401-0179-00 revision C. Its overview promises secure erase and sanitize, but its
# command table and IDENTIFY allow only IDENTIFY and SMART. It rates no speeds for 1 and 2 GB.
layouts:
  - id: delkin-e200
    based-on: delkin
    readings:
      - {name: never-written, attribute: 215, bytes: 3, unit: "%"} # It has no TRIM, so only such sectors count as trimmed.

families:
  - id: delkin-e200
    name: Delkin E200 eUSB
    defaults:
      maker: Delkin Devices
      form-factor: eusb
      flash: SLC
      rated-cycles: 60000
      temperature: -40 to 85 °C
      spare-threshold: 10
      erase-threshold: 10
      smart-layout: delkin-e200
      features: [vendor-words]
    options:
      connector:
        RA: {removable: true, connector: "0.100 in, right angle, 9.77 mm"}
        R1: {removable: true, connector: "0.100 in, right angle, 5.93 mm"}
        R2: {removable: true, connector: "2 mm, right angle, 6.97 mm"}
        R3: {removable: true, connector: "2 mm, right angle, 4.53 mm"}
        R4: {removable: false, connector: "0.100 in, right angle, 5.93 mm"}
        R5: {removable: false, connector: "2 mm, right angle, 6.97 mm"}
        R6: {removable: false, connector: "2 mm, right angle, 4.53 mm"}
        R7: {removable: false, connector: "0.100 in, right angle, 9.77 mm"}
        R8: {removable: true, connector: "0.100 in, right angle, 9.77 mm, pin 9 not keyed"}
        RL: {removable: true, connector: "0.100 in, right angle, 5.93 mm, external LED"}
        ST: {removable: true, connector: "2 mm, straight, 6.46 mm"}
        SF: {removable: false, connector: "2 mm, straight, 6.46 mm"}
      custom: {"000": {coated: false}, "050": {coated: true}, "???": {}}
    parts:
      - {number: "MY0GTQH7A-{connector}{custom}-D", capacity-gb: 1, mapping: block}
      - {number: "MY0GTQHBJ-{connector}{custom}-D", capacity-gb: 1, mapping: page}
      - {number: "MY02TQH7A-{connector}{custom}-D", capacity-gb: 2, mapping: block}
      - {number: "MY02TQHBJ-{connector}{custom}-D", capacity-gb: 2, mapping: page}
      - {number: "MY04TQJ7A-{connector}{custom}-D", capacity-gb: 4, mapping: block, read-mbps: 29, write-mbps: 17, random-read-mbps: 3.7, random-write-mbps: 0.04}
      - {number: "MY04TQJBJ-{connector}{custom}-D", capacity-gb: 4, mapping: page, read-mbps: 27, write-mbps: 15, random-read-mbps: 5.0, random-write-mbps: 3.8}
      - {number: "MY08TQJ7A-{connector}{custom}-D", capacity-gb: 8, mapping: block, read-mbps: 25, write-mbps: 25, random-read-mbps: 4.0, random-write-mbps: 0.04}
      - {number: "MY08TQJBJ-{connector}{custom}-D", capacity-gb: 8, mapping: page, read-mbps: 27, write-mbps: 20, random-read-mbps: 5.4, random-write-mbps: 3.8}
      - {number: "MY16TNK7A-{connector}{custom}-D", capacity-gb: 16, mapping: block, read-mbps: 29, write-mbps: 29, random-read-mbps: 4.0, random-write-mbps: 0.04}
      - {number: "MY16TNKBJ-{connector}{custom}-D", capacity-gb: 16, mapping: page, read-mbps: 27, write-mbps: 17, random-read-mbps: 5.6, random-write-mbps: 3.8}
      - {number: "MY32TNJ7A-{connector}{custom}-D", capacity-gb: 32, mapping: block, read-mbps: 29, write-mbps: 29, random-read-mbps: 4.0, random-write-mbps: 0.04}
      - {number: "MY32TNJBJ-{connector}{custom}-D", capacity-gb: 32, mapping: page, read-mbps: 27, write-mbps: 17, random-read-mbps: 5.6, random-write-mbps: 3.8}
