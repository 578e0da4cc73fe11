"""`python -m hydrowright` is the same program as `hydrowright`."""

from hydrowright.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
