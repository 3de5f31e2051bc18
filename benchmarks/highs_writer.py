#!/usr/bin/env python3
"""Print the seconds that HiGHS takes to write an LP as MPS, reading not included."""

import argparse
import ctypes
import sys
import time


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="HiGHS as a shared library, such as libhighs.so")
    parser.add_argument("source", help="the LP")
    parser.add_argument("target", help="the MPS file to write")
    args = parser.parse_args()
    highs = ctypes.CDLL(args.library)
    highs.Highs_create.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(highs.Highs_create())
    highs.Highs_setBoolOptionValue(handle, b"output_flag", 0)
    if highs.Highs_readModel(handle, args.source.encode()) < 0:
        sys.exit(f"HiGHS cannot read {args.source}")
    started = time.perf_counter()
    if highs.Highs_writeModel(handle, args.target.encode()) < 0:
        sys.exit(f"HiGHS cannot write {args.target}")
    print(f"{time.perf_counter() - started:.2f}")


if __name__ == "__main__":
    main()
