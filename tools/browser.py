"""Real JupyterLab in Chromium, for the browser tests, the benchmarks and screenshots."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright
from playwright.sync_api import TimeoutError as WaitedTooLong

ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # keep every cell in the page, to be found
}


def chromium() -> str | None:
    """Return the browser named by FEM_LESSONS_BROWSER, or else one on the PATH."""
    names = [os.environ.get("FEM_LESSONS_BROWSER", ""), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command: list[str], url: str, env: dict[str, str] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    """Run a server until the block ends, and enter the block once its loopback URL answers."""
    with tempfile.TemporaryFile() as log:
        # Without these, all is as it is for a learner, and a record lies beside the copy of the notebook.
        dropped = ("PYTEST_CURRENT_TEST", "FEM_LESSONS_RECORD")
        inherited = {name: value for name, value in os.environ.items() if name not in dropped}
        server = subprocess.Popen(command, env=inherited | (env or {}), stdout=log, stderr=log)
        try:
            for _ in range(600):
                try:
                    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30).close()
                    break
                except OSError:
                    if server.poll() is not None:
                        log.seek(0)
                        raise RuntimeError(log.read().decode(errors="replace")) from None
                    time.sleep(0.2)
            else:
                raise TimeoutError(f"Nothing answers at {url}.")
            yield server
        finally:
            server.terminate()
            try:
                server.wait(20)
            except subprocess.TimeoutExpired:
                server.kill()
                server.wait()


@contextmanager
def window(width: int = 1366, height: int = 768) -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium(), args=["--disable-background-networking", "--disable-gpu"]
        )
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(120_000)
        yield page
        browser.close()


@contextmanager
def server(home: Path, program: Sequence[str], env: dict[str, str] | None = None, dark: bool = False) -> Iterator[str]:
    """Run a program that starts JupyterLab, with all that it stores in `home`. Gives a link with {} for a notebook."""
    port = free_port()
    token = secrets.token_hex(16)
    theme = {"apputils-extension/themes": {"theme": f"JupyterLab {'Dark' if dark else 'Light'}"}}
    for name, values in (_SETTINGS | theme).items():
        path = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    folders = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "IPYTHONDIR": "ipython",
    }
    variables = {name: str(home / folder) for name, folder in folders.items()} | {"JUPYTER_TOKEN": token}
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={port}",
        "--expose-app-in-browser",
        "--LabApp.extension_manager=readonly",
        *["--allow-root"] * ROOT,
    ]
    with serving([*program, *options], f"http://127.0.0.1:{port}/api", variables | (env or {})):
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}"


def plain_jupyterlab(folder: Path) -> list[str]:
    return [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]


def wait_until_idle(page: Page) -> None:
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'")


@contextmanager
def jupyterlab(notebook: Path, dark: bool = False) -> Iterator[Page]:
    """Open a copy of a notebook in a JupyterLab of its own."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        home = Path(scratch)
        (home / "lessons").mkdir()
        shutil.copy(notebook, home / "lessons")
        with server(home, plain_jupyterlab(home / "lessons"), dark=dark) as link, window() as page:
            page.goto(link.format(notebook.name))
            wait_until_idle(page)
            yield page


def run_all(page: Page) -> None:
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    page.wait_for_timeout(500)


def press(page: Page, lab: Any, handle: Any, key: str) -> bool:
    """Press a key on one of a lab's controls, and tell whether the picture changed."""
    view = lab.locator(".fem-view.fem-live").element_handle()
    before = view.inner_html()
    handle.press(key)
    try:
        page.wait_for_function("([view, before]) => view.innerHTML !== before", arg=[view, before], timeout=10_000)
    except WaitedTooLong:
        return False
    return True
