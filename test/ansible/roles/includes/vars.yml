x: 1
u: "{{ x }}a"
l: [a, b]
n:
