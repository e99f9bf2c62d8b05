"""Runs the benchmarks and reports them. scripts/bench is the way in."""
