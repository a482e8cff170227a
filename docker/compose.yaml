# HAProxy before three replicas, on 127.0.0.1:8080: docker compose -f docker/compose.yaml up --build

x-replica: &replica
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    VARIATED_DRAIN_DELAY: "2"
  # The delay, and drain-timeout's 25 seconds.
  stop_grace_period: 30s
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  replica-1: *replica
  replica-2: *replica
  replica-3: *replica

  balancer:
    image: haproxy:lts
    depends_on: [replica-1, replica-2, replica-3]
    environment:
      BALANCER_BIND: "0.0.0.0:8080"
      FOLLOW_DNS: "yes"
      REPLICA_1: replica-1:8080
      REPLICA_2: replica-2:8080
      REPLICA_3: replica-3:8080
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    stop_grace_period: 30s
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
