---
facts:
  memtotal_mb: 7821
  processor_vcpus: 4
  os_family: Debian
  distribution: Ubuntu
  distribution_version: "22.04"
  default_ipv4: { address: 192.0.2.10, interface: eth0 }
node_name: db1.example.org
cluster:
  db: [db1.example.org, db2.example.org, db3.example.org]
nodes:
  db1.example.org: { ansible_host: 192.0.2.10, ansible_eth0: { ipv4: { address: 10.0.0.1 } }, rack: a }
  db2.example.org: { ansible_host: 192.0.2.11, ansible_eth0: { ipv4: { address: 10.0.0.2 } }, rack: b }
  db3.example.org: { ansible_host: 192.0.2.12, ansible_eth0: { ipv4: { address: 10.0.0.3 } } }
pg_version: 9.6
pg_home: /var/lib/postgresql/{{ pg_version }}
pg_shared_mb: "{{ (facts.memtotal_mb * 0.25) | round | int }}"
pg_defaults: &defaults
  listen_addresses: [localhost, "{{ facts.default_ipv4.address }}"]
  port: 5432
  fsync: on
  ssl: off
  checkpoint_completion_target: 0.90
  unix_socket_permissions: 0777
  log_line_prefix: "%t [%p]: [%l-1] user=%u "
  archive_command:
  statement_timeout: 1:30
  random_page_cost: 1.
pg_overrides:
  shared_buffers: "{{ pg_shared_mb }}MB"
  data_directory: "{{ pg_home }}/main"
  ssl: yes
pg_settings: "{{ pg_defaults | combine(pg_overrides) }}"
pg_hba:
  - { type: local, database: all, user: postgres, method: peer }
  - { type: host, database: [app, reports], user: app, address: 10.0.0.0/8, method: md5, comment: "The app's servers" }
  - {
      type: hostssl,
      database: all,
      user: all,
      address: "::1/128",
      method: ldap,
      options: { ldapserver: ldap.example.org, ldaptls: 1 },
    }
mysql_sql_mode: ~
mysql_slow_log: "yes"
mysql_sections:
  mysqld:
    bind-address: 0.0.0.0
    skip-name-resolve:
    max_connections: 1_000
    long_query_time: 2.0
    replicate-do-db: [a, b]
  client: { port: 3306, password: !unsafe 'p{{a}}ss#%"' }
patroni:
  scope: "{{ node_name.split('.')[0] | regex_replace('\\d+$', '') }}"
  bootstrap:
    dcs:
      ttl: 30
      postgresql:
        parameters:
          <<: *defaults
          port: 5433
    initdb: [{ encoding: UTF8 }, data-checksums]
  motd: |
    Première ligne
      indented: yes
  etcd_hosts: >-
    {{ cluster.db | map('extract', nodes, 'ansible_host')
       | map('regex_replace', '$', ':2379') | list }}
