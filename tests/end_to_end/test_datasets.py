"""The catalog, fetched from a server on loopback. No test asks a public address."""
import gzip
import http.server
import io
import json
import os
import pty
import re
import ssl
import subprocess
import tarfile
import threading
from contextlib import contextmanager

import networkx as nx
import pytest

DOLPHINS = "/download.tsv.dolphins.tar.bz2"


def edge_list(nodes, edges):
    """A connected graph with these counts."""
    pairs = [(u, u + step) for step in range(1, 40) for u in range(nodes - step)]
    return "".join(f"{u + 1}\t{v + 1}\n" for u, v in pairs[:edges]).encode()


TEXT = b"% sym unweighted\n" + edge_list(62, 159)


def konect(text):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:bz2") as archive:
        for name, content in (("README.dolphins", b"a b"), ("out.dolphins", text)):
            entry = tarfile.TarInfo(f"dolphins/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


def reply(body=b"", status=200, **headers):
    headers = {"Content_Length": len(body), **headers}
    lines = [f"{name.replace('_', '-')}: {value}\r\n" for name, value in headers.items() if value]
    return f"HTTP/1.0 {status} X\r\n{''.join(lines)}\r\n".encode() + body


GOOD = reply(konect(TEXT))
SILENCE = None


class Handler(http.server.BaseHTTPRequestHandler):
    """Sends the server's replies in turn, and the last from then on. It forwards nothing."""

    def do_GET(self):
        replies, asked = self.server.replies, self.server.asked
        answer = replies[min(len(asked), len(replies) - 1)]
        asked.append(self.path)
        if answer is SILENCE:
            self.rfile.read()
        else:
            self.wfile.write(answer)


@contextmanager
def serving(*replies, tls=None):
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.replies, server.asked = replies, []
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield server
        finally:
            server.shutdown()


@pytest.fixture(autouse=True)
def no_data_and_no_proxy(cnrg):
    cnrg.env = {name: value for name, value in cnrg.env.items()
                if name != "CNRG_DATA" and not name.lower().endswith("_proxy")}


def fetch(cnrg, server, *words, **options):
    return cnrg("datasets", "fetch", "--mirror", server.url, *words, **options)


def cached(cnrg):
    return {file.name: file.read_bytes() for file in cnrg.folder.glob("cache/cnrg/*")}


def listed(cnrg, *words):
    rows = json.loads(cnrg("datasets", "list", "--format", "json", *words).stdout)
    return {row["name"]: row for row in rows}


def test_a_missing_graph_names_the_command_that_fetches_it(cnrg):
    assert "`cnrg datasets fetch dolphins`" in cnrg("info", "dolphins", status=2).stderr
    assert listed(cnrg)["dolphins"]["file"] == "not fetched"
    with serving(GOOD) as server:
        assert fetch(cnrg, server, "Dolphins").stderr == ""
        assert "already in" in fetch(cnrg, server, "dolphins").stdout
        assert "built in" in fetch(cnrg, server, "karate").stdout
        assert '"dolphins"?' in fetch(cnrg, server, "grqc", "dolfins", status=2).stderr
    assert server.asked == [DOLPHINS]
    assert cached(cnrg) == {"dolphins.txt": TEXT}
    assert cnrg.json("info", "dolphins")["edges"] == 159
    assert listed(cnrg)["dolphins"]["file"] == str(cnrg.folder / "cache/cnrg/dolphins.txt")


def test_the_catalog_has_the_counts_of_the_real_files(cnrg, data):
    rows = listed(cnrg)
    assert set(rows) == {file.stem for file in data.glob("*.txt")}
    facts = json.loads((data / "facts.json").read_text())
    for name, row in rows.items():
        assert (row["nodes"], row["edges"]) == (facts[name]["nodes"], facts[name]["edges"])


def test_one_failure_does_not_stop_the_rest(cnrg):
    snap = b"# Directed graph\r\n" + edge_list(986, 16064) + b"5\t5\r\n2000\t2001\r\n"
    with serving(reply(status=404), reply(gzip.compress(snap))) as server:
        done = fetch(cnrg, server, "--data", "mine", status=1)
    assert server.asked[:2] == [DOLPHINS, "/email-Eu-core.txt.gz"] and len(server.asked) == 9
    assert "status 404" in done.stderr
    assert os.listdir(cnrg.folder / "mine") == ["eucore.txt"]
    assert nx.read_edgelist(cnrg.folder / "mine/eucore.txt").number_of_edges() == 16066


def test_a_failed_download_says_which_file_to_put_where_and_that_works(cnrg):
    with serving(reply(status=503)) as server:
        advice = fetch(cnrg, server, "dolphins", "--retries", 0, status=1).stderr
        name, place = re.search(r"get (\S+) another way .* as (.*)", advice).groups()
        assert "/" + name == DOLPHINS and "62 nodes and 159 edges" in advice
        cnrg.write(place, konect(TEXT))
        assert "already in" in fetch(cnrg, server, "dolphins").stdout
    assert cnrg.json("info", "dolphins")["edges"] == 159


def test_https_trusts_only_the_certificates_that_it_is_given(cnrg):
    subprocess.run("openssl req -x509 -newkey ed25519 -nodes -keyout key.pem -out cert.pem -subj "
                   "/CN=test -addext subjectAltName=IP:127.0.0.1".split(),
                   cwd=cnrg.folder, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(cnrg.folder / "cert.pem", cnrg.folder / "key.pem")
    with serving(GOOD, tls=tls) as server:
        assert "certificate" in fetch(cnrg, server, "dolphins", status=1).stderr
        cnrg.env["SSL_CERT_FILE"] = str(cnrg.folder / "cert.pem")
        fetch(cnrg, server, "dolphins")
    assert cached(cnrg) == {"dolphins.txt": TEXT}


def test_redirects_are_followed(cnrg):
    with serving(reply(status=302, Location="/moved"), GOOD) as server:
        fetch(cnrg, server, "dolphins")
    assert server.asked == [DOLPHINS, "/moved"]


def test_a_redirect_cannot_lead_to_a_local_file(cnrg):
    local = cnrg.folder / cnrg.write("local.txt", TEXT)
    with serving(reply(status=302, Location=local.as_uri())) as server:
        assert '"file"' in fetch(cnrg, server, "dolphins", status=1).stderr
    assert cached(cnrg) == {}


def test_the_proxy_of_the_environment_is_used(cnrg):
    with serving(reply(status=404)) as server, serving(GOOD) as proxy:
        cnrg.env["http_proxy"] = proxy.url
        fetch(cnrg, server, "dolphins")
    assert (server.asked, proxy.asked) == ([], [server.url + DOLPHINS])


@pytest.mark.parametrize("fault", [reply(status=503), GOOD[:-50], b"", SILENCE],
                         ids=["busy", "cut off", "hung up", "silent"])
def test_a_passing_fault_is_tried_again(cnrg, fault):
    with serving(fault, GOOD) as server:
        assert "trying again" in fetch(cnrg, server, "dolphins", "--timeout", 1).stderr
    assert cached(cnrg) == {"dolphins.txt": TEXT}


BROKEN = {
    "status 404": (reply(status=404), 1),
    "status 500": (reply(status=500), 2),
    "bytes remaining": (GOOD[:-50], 2),
    "cut short": (reply(konect(TEXT)[:-50], Content_Length=None), 1),
    "a web page": (reply(b"<!DOCTYPE html><p>Please sign in</p>"), 1),
    "158 edges, not the published 62 and 159": (reply(konect(edge_list(62, 158))), 1),
    "past the limit": (reply(b"x", Content_Length=10**12), 1),
    "redirects": (reply(status=302, Location="/again"), 11),
}


@pytest.mark.parametrize("message", BROKEN)
def test_a_broken_reply_leaves_nothing_in_the_cache(cnrg, message):
    answer, requests = BROKEN[message]
    with serving(answer) as server:
        assert message in fetch(cnrg, server, "dolphins", "--retries", 1, status=1).stderr
    assert len(server.asked) == requests
    assert cached(cnrg) == {}


def test_a_wrong_file_is_reported_and_kept(cnrg):
    cnrg.write("cache/cnrg/dolphins.txt", "1 2\n")
    assert "not the published graph" in cnrg("info", "dolphins").stderr
    with serving(GOOD) as server:
        assert "remove that file" in fetch(cnrg, server, "dolphins", status=1).stderr
    assert cached(cnrg) == {"dolphins.txt": b"1 2\n"}


def test_a_terminal_shows_a_bar(cnrg):
    screen, terminal = pty.openpty()
    cnrg.env["TERM"] = "xterm"
    with serving(GOOD) as server:
        process = cnrg.start("datasets", "fetch", "dolphins", "--mirror", server.url,
                             stderr=terminal)
        process.communicate()
    os.close(terminal)
    assert b"dolphins [" + b"#" * 20 + b"]" in os.read(screen, 4096)
    os.close(screen)
