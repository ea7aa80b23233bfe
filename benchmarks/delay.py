"""A slow line on the loopback address: it passes every byte on to a local port, a fixed time late."""

import queue
import socket
import socketserver
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

LOOPBACK = "127.0.0.1"


@contextmanager
def delayed(port: int, round_trip: float) -> Iterator[int]:
    """Give another port that leads to this one, with so many seconds added to a round trip."""

    class Line(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with socket.create_connection((LOOPBACK, port)) as far:
                back = threading.Thread(target=_carry, args=(far, self.request, round_trip / 2), daemon=True)
                back.start()
                _carry(self.request, far, round_trip / 2)
                back.join()

    with socketserver.ThreadingTCPServer((LOOPBACK, 0), Line) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            server.shutdown()


def _carry(source: socket.socket, target: socket.socket, delay: float) -> None:
    """Read on while earlier bytes are still under way, so that the line is late but not narrow."""
    target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    under_way: queue.Queue[tuple[float, bytes]] = queue.Queue()
    sender = threading.Thread(target=_deliver, args=(under_way, target), daemon=True)
    sender.start()
    with suppress(OSError):
        for data in iter(lambda: source.recv(1 << 20), b""):
            under_way.put((time.monotonic() + delay, data))
    under_way.put((0, b""))
    sender.join()


def _deliver(under_way: queue.Queue[tuple[float, bytes]], target: socket.socket) -> None:
    with suppress(OSError):
        for due, data in iter(under_way.get, (0, b"")):
            time.sleep(max(due - time.monotonic(), 0))
            target.sendall(data)
        target.shutdown(socket.SHUT_WR)
