"""The network type, what it is made from, and the rules that choose its ties."""
