"""The page, carrying a problem: in a notebook's output, or in a browser."""

import base64
import gzip
import html
import json
import sys
import tempfile
import warnings
import webbrowser
from importlib import resources
from pathlib import Path

from . import _core
from ._convert import keywords_json
from ._files import ProblemLike, as_problem
from ._runs import Setting

# A notebook keeps its outputs, and packed the page is under half the size.
_UNPACKER = """<!doctype html><script>
const bytes = Uint8Array.from(atob('%s'), (one) => one.charCodeAt(0));
new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text().then((page) => {
  document.open();
  document.write(page);
  document.close();
});
</script>"""


def show(problem: ProblemLike, *, height: int = 720, method: str | None = None, **settings: Setting) -> None:
    """Opens the live page on a problem: below the cell in a notebook, and otherwise in a browser.

    It needs no network and no server. `height` is in pixels, and the settings are those of `solve`. What is changed
    on the page stays there, until Export gives the Python for it.
    """
    problem = as_problem(problem)
    if not isinstance(height, int) or height < 1:
        raise ValueError(f"height: must be a whole number of pixels, not {height!r}.")
    if method is None and settings.get("rule") is not None:
        method = "custom"
    given = {name: value for name, value in {"method": method, **settings}.items() if value is not None}
    settings_json = keywords_json(**given)
    _core.check_settings(problem, settings_json)
    page = _page_with({"problem": problem.to_json(), "settings": json.loads(settings_json)})
    if _in_notebook():
        frame = _frame(page, problem.title or "Tightrope", height)
        sys.modules["IPython.display"].display({"text/html": frame, "text/plain": repr(problem)}, raw=True)
    else:
        _open_in_browser(page)


def _page_with(state: dict[str, object]) -> str:
    """www/state/inlined.ts reads the state. With no "<" in it, no title can end its element."""
    page = resources.files("tightrope").joinpath("tightrope.html").read_text(encoding="utf-8")
    data = json.dumps(state).replace("<", "\\u003c")
    before, end, after = page.rpartition("</body>")
    return f'{before}<script type="application/json" id="carried">{data}</script>{end}{after}'


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def _frame(page: str, title: str, height: int) -> str:
    """The sandbox gives each frame an origin of its own, apart from the notebook and from other frames."""
    packed = base64.b64encode(gzip.compress(page.encode(), compresslevel=6, mtime=0)).decode()
    return (
        f'<iframe title="{html.escape(title)}" style="width:100%;height:{height}px;border:0" '
        'sandbox="allow-scripts allow-forms allow-downloads" allow="clipboard-write *; fullscreen *" '
        f'srcdoc="{html.escape(_UNPACKER % packed)}"></iframe>'
    )


def _open_in_browser(page: str) -> None:
    # The browser may read the file after this program has ended, so it stays.
    with tempfile.NamedTemporaryFile(prefix="tightrope-", suffix=".html", delete=False) as file:
        file.write(page.encode())
    if not webbrowser.open(Path(file.name).as_uri()):
        warnings.warn(f"No browser could be started. The page is in {file.name}", stacklevel=3)
