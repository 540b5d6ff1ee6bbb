"""A battery rule for --policy-command: buy when energy is cheap, and sell when it is dear."""
import json
import math
import sys

for line in sys.stdin:
    asked = json.loads(line)
    charge = asked["state"]["level"]
    price = 50 + 15 * math.sin(math.pi * asked["period"] / 12) + asked["state"]["market"]["surprise"]
    buys = price < 40 and charge < 4 and asked["period"] < 36
    action = 1 if buys else -1 if price > 60 and charge > 0 else 0
    print(json.dumps({"action": action}), flush=True)
