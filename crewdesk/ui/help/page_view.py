"""One Markdown page of the manual, set for reading on screen."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QPainter,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QTextBrowser

from crewdesk.ui.theme import MARGIN, colour

_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)  # Qt would drop the table that follows one


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that one link serves there and here."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class PageView(QTextBrowser):
    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self._folder = folder
        self.setAccessibleName("Manual page")
        self.document().setDocumentMargin(MARGIN + 6)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._set_page)

    def text_of(self, name: str) -> str:
        try:
            return _COMMENT.sub("", (self._folder / name).read_text(encoding="utf-8"))
        except OSError:
            return f"# Not in this manual\n\nThere is no page `{name}` in `{self._folder}`."

    def find_round(self, sought: str) -> None:
        if not self.find(sought):
            self.moveCursor(QTextCursor.MoveOperation.Start)
            self.find(sought)

    def open_at(self, link: QUrl) -> None:
        self.setSource(link if link.path() else self.source().resolved(link))
        self._go_to(link.fragment())

    def loadResource(self, kind: int, url: QUrl | str) -> Any:
        name = QUrl(url).path()
        if kind == QTextDocument.ResourceType.ImageResource.value:
            return self._picture(name)
        return self.text_of(name)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _follow(self, link: QUrl) -> None:
        if link.isRelative():
            self.open_at(link)
        else:
            QDesktopServices.openUrl(link)

    def _set_page(self) -> None:
        self._space_out()
        self._fit_pictures()

    def _go_to(self, anchor: str) -> None:
        """Qt gives a Markdown heading no anchor of its own."""
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                layout = self.document().documentLayout()
                layout.blockBoundingRect(self.document().lastBlock())  # so that it scrolls so far
                self.setTextCursor(QTextCursor(block))
                top = round(layout.blockBoundingRect(block).top())
                self.verticalScrollBar().setValue(top - MARGIN)
                return

    def _space_out(self) -> None:
        edit = QTextCursor(self.document())
        edit.beginEditBlock()  # or the page is laid out again for each block
        for block in self._blocks():
            style = block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(18 if block.blockNumber() else 0)
                style.setBottomMargin(8)
            style.setNonBreakableLines(False)
            QTextCursor(block).setBlockFormat(style)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                grid = table.format()
                grid.setBorderCollapse(True)
                grid.setBorder(1)
                grid.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                grid.setBorderBrush(colour("outline"))
                grid.setCellPadding(5)
                grid.setTopMargin(6)
                grid.setBottomMargin(10)
                table.setFormat(grid)
        edit.endEditBlock()

    def _fit_pictures(self) -> None:
        room = self.viewport().width() - 2 * round(self.document().documentMargin()) - 4
        for block in self._blocks():
            for run in block.textFormats() if "\ufffc" in block.text() else ():
                if run.format.isImageFormat():
                    style = run.format.toImageFormat()
                    picture = self._picture(style.name(), room)
                    kind = QTextDocument.ResourceType.ImageResource
                    self.document().addResource(kind, QUrl(style.name()), picture)
                    self.document().markContentsDirty(block.position(), block.length())

    def _picture(self, name: str, room: int = 10_000) -> QImage:
        """Scaled here, since Qt's own scaling of a screenshot makes its text illegible."""
        file, ratio = str(self._folder / name), self.devicePixelRatioF()
        if name.endswith(".svg"):
            drawing = QSvgRenderer(file)
            size = drawing.defaultSize()
            size = size.scaled(size.boundedTo(QSize(room, 10_000)), _IN_PROPORTION)
            picture = QImage(size * ratio, QImage.Format.Format_RGB32)
            picture.fill(Qt.GlobalColor.white)
            if not picture.isNull():
                with QPainter(picture) as painter:
                    drawing.render(painter)
        else:
            picture = QImage(file)
            if not picture.isNull():
                width = round(ratio * min(picture.width(), room))
                picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()


_IN_PROPORTION = Qt.AspectRatioMode.KeepAspectRatio
