"""Installs Debian's fonts for reports in Japanese and Korean, if this machine has none."""

import sys

import typst

from tests.support.debian import install_from_debian

FAMILIES = {"Noto Sans CJK JP", "Noto Sans CJK KR"}


def are_installed():
    return FAMILIES.issubset(typst.Fonts().families())


if __name__ == "__main__":
    if not are_installed():
        install_from_debian("fonts-noto-cjk")
    if not are_installed():
        sys.exit("The tests need the fonts Noto Sans CJK. Install them with your package manager.")
