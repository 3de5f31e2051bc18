"""Prints each row of a workbook, with the type of each cell."""

import sys

from openpyxl import load_workbook

for sheet in load_workbook(sys.argv[1]):
    for row in sheet.iter_rows():
        print(sheet.title, *(f"{cell.data_type}:{cell.value}" for cell in row), sep="|")
