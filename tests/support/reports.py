"""Reads a PDF with another library than the one that wrote it."""

import io
import json

from pypdf import PdfReader


def text_of(pdf):
    """With single spaces between words, cells and lines."""
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def attached_to(pdf):
    (content,) = PdfReader(io.BytesIO(pdf)).attachments["request.json"]
    return json.loads(content)
