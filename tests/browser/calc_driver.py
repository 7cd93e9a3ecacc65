"""Act in LibreOffice Calc as a teacher does. The system's Python runs this, since it has `uno`.

Each line of input is a method of `Calc` with its arguments, in JSON, and gets one line in reply.
"""

import json
import subprocess
import sys
import time
import uuid
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.table import TableSortField


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Calc:
    def __init__(self, context):
        def service(name):
            return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", context)

        self.desktop, self.dispatcher = service("frame.Desktop"), service("frame.DispatchHelper")

    def open(self, path):
        self.book = self.desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, ())

    def save_and_close(self):
        self.book.store()
        self.book.close(True)

    def command(self, name, **arguments):
        """Do what a button or a menu's entry does."""
        frame = self.book.CurrentController.Frame
        self.dispatcher.executeDispatch(frame, f".uno:{name}", "", 0, properties(**arguments))

    def select(self, place):
        self.command("GoToCell", ToPoint=place)

    def type(self, place, text):
        """Type into a cell and press Enter, so that the cell's check applies."""
        self.select(place)
        self.command("EnterString", StringName=text, DontCommit=True)
        self.command("AcceptFormula")

    def paste(self, place, text):
        """Put a value in a cell past its check, as pasting does."""
        self.select(place)
        self.book.CurrentSelection.FormulaLocal = text

    def sort(self, place, order):
        """Select a cell or a range, and click on a Sort button."""
        self.select(place)
        self.command(f"Sort{order}")

    def sort_by_filter(self, column, is_ascending):
        """Sort the filter's range, as the button in a column's heading does."""
        area = self.book.getPropertyValue("UnnamedDatabaseRanges").getByTable(0)
        assert area.AutoFilter
        field = TableSortField(Field=column, IsAscending=is_ascending)
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        area.ReferredCells.sort(
            properties(SortFields=fields, ContainsHeader=True, BindFormatsToContent=True)
        )

    def rows(self, title):
        """Recalculate, and return what a sheet holds."""
        self.book.calculateAll()
        cursor = self.book.Sheets[title].createCursor()
        cursor.gotoEndOfUsedArea(True)
        return cursor.DataArray


def connect(address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(1200):
        try:
            return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def main(profile):
    address = f"pipe,name={uuid.uuid4().hex};urp;"
    options = [f"-env:UserInstallation={Path(profile).as_uri()}", f"--accept={address}"]
    with subprocess.Popen(["soffice", "--headless", *options], stdout=subprocess.DEVNULL):
        calc = Calc(connect(address))
        try:
            for line in sys.stdin:
                method, *arguments = json.loads(line)
                print(json.dumps(getattr(calc, method)(*arguments)), flush=True)
        finally:
            for book in calc.desktop.Components:
                book.close(True)
            calc.desktop.terminate()


if __name__ == "__main__":
    main(sys.argv[1])
