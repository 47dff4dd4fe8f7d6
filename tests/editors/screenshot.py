"""Takes the README's picture. It runs only when named: tests/editors/run screenshot.py"""

from editor import REPOSITORY, Home
from playwright.sync_api import expect
from workbench import workbench

TEXT = """\
# 山里的图书馆

去年秋天，我们在村口的老屋里办起了一间图书馆。
孩子们放学以后，就高兴的跑来借书。
他们总是迫不急待，连书包都来不及放下。
我想，每个孩子都因该有一盏读书的灯。
"""
SETTINGS = {
    "workbench.colorTheme": "Default Light Modern",
    "workbench.activityBar.location": "hidden",
    "window.commandCenter": False,
    "breadcrumbs.enabled": False,
    "editor.fontFamily": "Noto Sans CJK SC",
    "editor.fontSize": 19,
    "editor.lineHeight": 36,
    "editor.padding.top": 10,
    "editor.renderLineHighlight": "none",
    "editor.occurrencesHighlight": "off",
}


def test_the_picture_shows_underlines_and_the_menu(playwright, tmp_path):
    home = Home(tmp_path)
    path = home.write("山里的图书馆.md", TEXT)
    with workbench(playwright, home, SETTINGS, viewport={"width": 820, "height": 500}, device_scale_factor=2) as vscode:
        vscode.open(path)
        vscode.press("Control+B")
        vscode.sees("⟦的⟧", "⟦迫不急待⟧", "⟦因该⟧")
        vscode.offer_actions("因该")
        expect(vscode.action("Change to “应该”")).to_be_visible()
        top = vscode.page.locator(".part.editor").bounding_box()["y"]
        frame = {"x": 0, "y": top, "width": 820, "height": 500 - top}
        vscode.page.screenshot(path=REPOSITORY / "docs/images/vscode.png", clip=frame)
