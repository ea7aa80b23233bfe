"""The server's connection between a page and its kernel."""

from asyncio import Future

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection


class Prompt(ZMQChannelsWebsocketConnection):
    """Sends each message at once. TCP would hold a short one back, for up to 40 ms, until the last is acknowledged."""

    def connect(self) -> Future[None] | None:
        if self.websocket_handler.ws_connection is not None:
            self.websocket_handler.set_nodelay(True)
        return super().connect()
