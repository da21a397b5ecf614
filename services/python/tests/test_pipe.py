import json
import subprocess
import sys
import textwrap

import pytest


def run(source, *seed_lists, params=None, env=None):
    """Serves these requests in a real process. Gives the replies and the log."""
    requests = [
        json.dumps({"v": 1, "id": str(i), "params": params or {"x": 0.5}, "seeds": seeds})
        for i, seeds in enumerate(seed_lists)
    ]
    script = "from sluice_evaluator import serve, serve_batch\n" + textwrap.dedent(source)
    done = subprocess.run(
        [sys.executable, "-c", script],
        input="\n".join(requests).encode(),
        capture_output=True,
        timeout=60,
        check=True,
        env=env,
    )
    replies = [json.loads(line) for line in done.stdout.splitlines() if line]
    assert [reply["id"] for reply in replies] == [str(i) for i in range(len(seed_lists))]
    return replies, done.stderr.decode(errors="replace")


def test_answers_each_request_and_ends_with_its_input():
    replies, _ = run("serve(lambda params, seed: params['x'] + seed)", [1, 2], [3])
    assert [reply["values"] for reply in replies] == [[1.5, 2.5], [3.5]]
    assert all(reply["seconds"] >= 0 and "error" not in reply for reply in replies)


def test_stray_output_goes_to_the_log():
    replies, log = run(
        """
        import ctypes, os, subprocess
        def cost(params, seed):
            print("from print größe", end="")
            os.write(1, b'{"id": "0", "values": [666]} \\xff')
            ctypes.CDLL(None).printf(b"from C")
            subprocess.run(["echo", "from a child"])
            return seed
        serve(cost)
        """,
        [1],
        [2],
        env={"PYTHONIOENCODING": "ascii", "PATH": "/bin:/usr/bin", "LC_ALL": "C.UTF-8"},
    )
    assert [reply["values"] for reply in replies] == [[1], [2]]
    assert all(text in log for text in ("from print", "666", "from C", "from a child"))


def test_a_child_cannot_swallow_requests():
    source = "import subprocess; serve(lambda p, seed: subprocess.run(['cat']).returncode + seed)"
    replies, log = run(source, [1], [2], params={"w": [0.125] * 5000})
    assert [reply["values"] for reply in replies] == [[1], [2]]
    assert log == ""


@pytest.mark.parametrize("failure", ["1 / 0", "__import__('sys').exit('gave up')"])
def test_an_exception_fails_its_evaluation_with_the_users_traceback(failure):
    (reply,), _ = run(f"def cost(p, s): return {failure} if s == 2 else s\nserve(cost)", [1, 2, 3])
    assert reply["values"] == [1, None, 3]
    assert "in cost" in reply["error"]
    assert "sluice_evaluator" not in reply["error"]


def test_numpy_and_other_numbers_are_values():
    (reply,), _ = run(
        """
        import numpy as np, fractions, decimal
        values = [np.float32(0.5), np.int64(2), np.array(3.0), np.array([[4.0]]), np.True_,
                  fractions.Fraction(1, 4), decimal.Decimal("1.5"), np.longdouble(7)]
        serve(lambda params, seed: values[seed - 1])
        """,
        list(range(1, 9)),
    )
    assert reply["values"] == [0.5, 2, 3, 4, 1, 0.25, 1.5, 7]


def test_what_is_not_one_finite_number_is_a_failure_that_shows_it():
    values = ["None", "'1.5'", "nan", "-inf", "1j", "array([1, 2])", "(1, 2)", "10**400"]
    replies, _ = run(
        f"""
        from numpy import nan, inf, array
        serve(lambda params, seed: [{", ".join(values)}][seed - 1])
        """,
        *([seed] for seed in range(1, len(values) + 1)),
    )
    assert [reply["values"] for reply in replies] == [[None]] * len(values)
    assert all(v in r["error"] for v, r in zip(values[:-1], replies[:-1], strict=True))


def test_changing_the_parameters_does_not_reach_the_next_seed():
    (reply,), _ = run("serve(lambda p, s: p.pop('w').pop())", [1, 2], params={"w": [1, 2]})
    assert reply["values"] == [2, 2]


def test_the_batch_form_gets_all_seeds_at_once():
    source = "import numpy as np; serve_batch(lambda p, seeds: np.array(seeds) * len(seeds))"
    (reply,), _ = run(source, [1, 2, 3])
    assert reply["values"] == [3, 6, 9]


def test_an_exception_in_a_batch_fails_only_the_seed_that_causes_it():
    (reply,), _ = run("serve_batch(lambda p, seeds: [6 / (s - 2) for s in seeds])", [1, 2, 3])
    assert reply["values"] == [-6, None, 6]
    assert "ZeroDivisionError" in reply["error"]


def test_a_batch_of_the_wrong_length_is_named():
    (reply,), _ = run("serve_batch(lambda p, seeds: [1.0])", [1, 2])
    assert reply["values"] == [None, None]
    assert "1 values for 2 seeds" in reply["error"]


def test_the_pipe_needs_no_other_package():
    source = """
        import sys
        sys.modules["confluent_kafka"] = sys.modules["numpy"] = None
        serve(lambda p, s: s)
        """
    assert run(source, [4])[0][0]["values"] == [4]


def test_escape_codes_in_an_exception_stay_text():
    (reply,), _ = run("def cost(p, s): raise ValueError(chr(27) + '[2J')\nserve(cost)", [1])
    assert "\\x1b[2J" in reply["error"]
    assert "\x1b" not in reply["error"]
