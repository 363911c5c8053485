# The hub's configuration. Copy it to /etc/flashline/hub.yaml. Every key is optional.
station: hub
data: /var/lib/flashline-hub
# For a proxy on this machine.
listen: 127.0.0.1
port: 8090
# secrets-key: file:/etc/flashline/secrets.key
