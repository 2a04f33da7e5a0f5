layout: base
