"""Speed and memory, measured through the real server. Run `python -m benchmarks.speed`."""
