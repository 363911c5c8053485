# /usr/lib/flashline/docs/setup.md describes every key. "flashline check" reads this file, and "flashline doctor" the machine.
data: /var/lib/flashline

# Whatever is in a slot can be erased. "flashline ports" prints the lines to put here.
slots:
