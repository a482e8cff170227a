"""The R package, in process and by a daemon."""
import random
import signal
import threading
import time

import pytest

from rscript import HERE, PATIENCE, build_host, check_script, run_r, start_r


def test_r_gives_the_pinned_values(way):
    assert run_r(HERE / "mixed.R") == (HERE / "mixed.txt").read_text()


@pytest.mark.parametrize("script", ["like_stats.R", "promises.R", "with.R", "ids.R", "models.R"])
def test_r(way, url, script):
    check_script(script, TEST_URL=url)


def test_what_release_1_1_0_saved_goes_on_in_r(way):
    check_script("released.R", HERE / "released_1_1_0.rds")


def test_r_has_the_same_values_refusals_and_notes_both_ways(url):
    here = run_r(HERE / "random_calls.R", "500")
    assert here.splitlines() == run_r(HERE / "random_calls.R", "500", VARIATED_URL=url).splitlines()
    assert "Refused:" in here and "Note:" in here and "next_stream" in here


def test_r_says_where_values_are_made():
    code = """for (pair in list(c("", ""), c(" ", "1"), c("", "0"), c("", " Off"), c("b:1", "1"))) {
        Sys.setenv(VARIATED_URL = pair[1], VARIATED_IN_PROCESS = pair[2])
        print(variated::rv_generator(7))
    }
    variated::rv_generator(7, url = "unix:a")
    variated::rv_has_engine()"""
    places = ["in process"] * 2 + ["by http://127.0.0.1:8080"] * 2 + ["by b:1", "by unix:a"]
    expected = [f"<rv_generator: seed 7, rank 0, {place}>" for place in places] + ["[1] TRUE"]
    assert run_r("-e", code).splitlines() == expected


def test_locales_modes_and_other_libraries_change_nothing_in_r(way, german, tmp_path):
    check_script("host.R", build_host(tmp_path), **german)


def test_r_uses_threads_for_long_calls_and_gives_the_same_values():
    check_script("threads.R")


def test_r_leaks_nothing(tmp_path):
    check_script("leaks.R", build_host(tmp_path), "1.2e5")


def interrupt(times, delay, patience):
    with start_r(HERE / "interrupts.R", str(times)) as process:
        watchdog = threading.Timer(patience, process.kill)
        watchdog.start()
        while (line := process.stdout.readline()) == "ready\n":
            time.sleep(delay())
            process.send_signal(signal.SIGINT)
        rest = process.stdout.read()
        watchdog.cancel()
    assert line + rest == "done\n"


def test_ctrl_c_stops_a_long_call_in_r_and_leaves_the_generator(way):
    interrupt("long", lambda: 0.2, 60)


def test_interrupts_at_random_moments_spoil_nothing_in_r(way):
    chance = random.Random(1)
    interrupt(1500, lambda: chance.expovariate(1000 if way == "process" else 500), PATIENCE)
