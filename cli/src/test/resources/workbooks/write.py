"""Writes the workbooks of WorkbookTest into the working folder."""

import datetime

from openpyxl import Workbook


def plants():
    """The twin of plants.csv, as a person would lay it out."""
    book = Workbook()
    book.active.title = "Notes"
    sheet = book.create_sheet("Plants")
    sheet["B1"] = "Our plants"
    sheet.merge_cells("B1:F1")
    sheet.append([])
    for row in (
        ["name", "region", "most (MW)", "price", "loss (%)"],
        ["=SUM(1,2)", "north", 0.1, 1.234, 0.05],
        [],
        [7, None, "0,25", "3", 0.1],
        ["Süd", "south", 0.4, 2.5, 0.02],
    ):
        sheet.append([None, *row])
    sheet["B4"].data_type = "s"
    sheet.merge_cells("C4:C6")
    for line in (4, 6, 7):
        sheet.cell(line, 6).number_format = "0%"
    days = book.create_sheet("Days")
    days.append(["day", "need"])
    days.append([datetime.date(2026, 3, 1), 300])
    days.append([datetime.datetime(2026, 3, 2, 13, 30), 600])
    return book


def save(name, cell, value):
    book = plants()
    book["Plants"][cell] = value
    book.save(name + ".xlsx")


plants().save("plain.xlsx")
save("formula", "E7", "=5/2")
save("broken", "E7", "=1/0")
save("word", "E7", "n/a")
save("unclear", "E7", "2.500")
save("date", "E7", datetime.date(2026, 5, 2))
heading = plants()
heading["Plants"].merge_cells("D7:E7")
heading.save("merged.xlsx")
