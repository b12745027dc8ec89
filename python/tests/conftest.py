"""The tests need a scratch service at JOINSCOUT_URL, to which they add tables."""

import os
import uuid

import pytest

from joinscout import Client


@pytest.fixture
def client():
    client = Client(os.environ["JOINSCOUT_URL"])
    yield client
    client.close()


@pytest.fixture
def tag(client):
    tag = uuid.uuid4().hex
    yield tag
    for name in client.datasets(tag=tag)["name"]:
        client.remove(name)
