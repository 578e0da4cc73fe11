"""Pictures and charts, as they are set into the page."""

from base64 import b64encode
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Figure:
    title: str
    caption: str = ""
    media_type: str
    content: bytes
    wide: bool = False  # It takes the width of the page, instead of half.

    @property
    def address(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.content).decode()}"
