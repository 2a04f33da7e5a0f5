ssh_version: 8.9p1
ssh_defaults:
  Port: [22, 2222]
  PermitRootLogin: no
  PasswordAuthentication: "no"
  X11Forwarding: off
  MaxStartups: 10:30:60
  LoginGraceTime: 1:30
  Banner:
ssh_custom: { PermitRootLogin: prohibit-password, Port: [22, 2200] }
ssh_config: "{{ ssh_defaults | combine(ssh_custom, list_merge='append_rp') }}"
ssh_ciphers: >-
  {% if ssh_version is version('6.6', '>=') -%}
  ['chacha20-poly1305@openssh.com', 'aes256-ctr']
  {%- else -%}
  ['aes256-ctr']
  {%- endif %}
ssh_matches:
  - { Condition: Group sftp, ChrootDirectory: "%h", AllowTcpForwarding: false }
