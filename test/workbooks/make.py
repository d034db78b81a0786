"""Makes the workbooks here. Needs python3-openpyxl, python3-uno, libreoffice-calc-nogui, zip and unzip."""

import subprocess
import time
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import uno
from com.sun.star.beans import NamedValue, PropertyValue
from com.sun.star.connection import NoConnectException
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

folder = Path(__file__).resolve().parent


def write(name, epoch):
    book = Workbook()
    book.epoch = epoch
    book.active.title = "Codebook"
    for row in [["column", "meaning"], ["right", "right knee"], ["left", "left knee"]]:
        book.active.append(row)
    sheet = book.create_sheet("Svar & 回答")
    sheet.append(["Pain, by knee"])
    sheet.merge_cells("A1:D1")
    sheet.append([])
    sheet.append(["id", "site", "born", "seen", "right", "left", "dose", "note"])
    sheet.append([7, "Tromsø", date(1948, 2, 29), datetime(2026, 12, 21, 8, 15), 10, "=E4*2", 0.1 + 0.2, "a<b"])
    sheet.append([])
    sheet.append(["0012", "𠮷田", date(1961, 7, 1), None, 0, None, "=1/0", True])
    sheet["A4"].number_format = "0000"
    sheet["C4"].number_format = "dd.mm.yyyy"
    sheet["C6"].number_format = '[$-411]ggge"年"m"月"d"日"'
    book.save(folder / name)


def settings(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def desktop():
    context = uno.getComponentContext()
    resolver = context.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", context)
    for _ in range(120):
        try:
            office = resolver.resolve("uno:pipe,name=workbooks;urp;StarOffice.ComponentContext")
            return office.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", office)
        except NoConnectException:
            time.sleep(1)
    raise SystemExit("LibreOffice did not start.")


write("openpyxl.xlsx", CALENDAR_WINDOWS_1900)
write("openpyxl-1904.xlsx", CALENDAR_MAC_1904)

process = subprocess.Popen(["soffice", "--headless", "--accept=pipe,name=workbooks;urp;"])
office = desktop()
xlsx = "Calc MS Excel 2007 XML"
secret = (NamedValue("OOXPassword", "knee"), NamedValue("CryptoType", "StrongEncryptionDataSpace"))
password = uno.Any("[]com.sun.star.beans.NamedValue", secret)
for source, name, options in [
    ("openpyxl.xlsx", "libreoffice.xlsx", {"FilterName": xlsx}),
    ("openpyxl-1904.xlsx", "libreoffice-1904.xlsx", {"FilterName": xlsx}),
    ("openpyxl.xlsx", "password.xlsx", {"FilterName": xlsx, "EncryptionData": password}),
    ("openpyxl.xlsx", "libreoffice.xls", {"FilterName": "MS Excel 97"}),
    ("openpyxl.xlsx", "libreoffice.ods", {"FilterName": "calc8"}),
]:
    document = office.loadComponentFromURL((folder / source).as_uri(), "_blank", 0, settings(Hidden=True))
    document.storeToURL((folder / name).as_uri(), settings(**options))
    document.close(True)
office.terminate()
process.wait()

with TemporaryDirectory() as unpacked:
    subprocess.run(["unzip", "-q", folder / "libreoffice.xlsx", "-d", unpacked], check=True)
    (folder / "zip64.xlsx").unlink(missing_ok=True)
    subprocess.run(["zip", "-qr", "-fz", folder / "zip64.xlsx", "."], cwd=unpacked, check=True)
