---
inventory_hostname: web1
ansible_processor_vcpus: 4
ansible_distribution_version: "22.04"
web_groups: { app: [app1, app2] }
web_hosts:
  app1: { ansible_default_ipv4: { address: 10.0.0.1 }, weight: 10 }
  app2: { ansible_default_ipv4: { address: 10.0.0.2 }, backup: yes }
web_root: /srv/{{ web_name }}
web_name: shop
web_workers: "{{ ansible_processor_vcpus | default(ansible_processor_count) * 2 }}"
web_gzip: on
web_extra_options: |
  proxy_buffering off;
  proxy_set_header Host $host;
web_tls: "{{ web_certificate is defined and web_certificate | length > 0 }}"
web_site_defaults: { listen: 80, index: [index.html], headers: { X-Frame-Options: DENY } }
web_sites:
  - names: ["{{ web_name }}.example.org", "www.{{ web_name }}.example.org"]
    root: "{{ web_root }}/public/"
    headers: { Cache-Control: no-store }
    locations:
      /api: { proxy_pass: "http://app" }
  - names: old.example.org
    listen: 8080
    redirect:
balancer_timeouts: { connect: 5s, client: 1m, server: 1m }
balancer_names: "{{ web_sites | map(attribute='names') | flatten | unique }}"
balancer_options: [httplog, dontlognull]
