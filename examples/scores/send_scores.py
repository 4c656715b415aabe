"""Sends a sentence with scores to glr, and reads its trees back into NLTK.

    python3 examples/scores/send_scores.py testdata/demo.lcfrs

The scores here are made up. Yours would come from a tagger or a neural network, as
log-probabilities. It needs NLTK, and glr on the PATH.
"""
import json
import math
import subprocess
import sys

from nltk import Tree


def score(tokens):
    """Returns the record of a sentence: what our own model believes of it."""
    record = {"tokens": tokens, "tags": [None] * len(tokens), "spans": []}
    for i, token in enumerate(tokens):
        if token == "das":
            record["tags"][i] = {"DET": math.log(0.9), "REL": math.log(0.1)}
        if token == "mit":
            # This model doubts that "mit" ever starts a phrase that belongs to a noun.
            for start in range(i):
                for end in range(i + 1, len(tokens) + 1):
                    record["spans"].append({"label": "NP", "start": start, "end": end, "score": -5.0})
    return record


def parse(grammar, records, kbest):
    """Yields, for each record, its best trees with their log-probabilities."""
    lines = "".join(json.dumps(record) + "\n" for record in records)
    command = ["glr", "parse", grammar, "--input-format", "jsonl", "--format", "jsonl", "--kbest", str(kbest)]
    run = subprocess.run(command, input=lines, stdout=subprocess.PIPE, encoding="utf-8")
    if run.returncode not in (0, 3):  # with 3, some records say what went wrong
        sys.exit(run.returncode)
    for line in run.stdout.split("\n")[:-1]:
        result = json.loads(line)
        if result["status"] != "ok":
            print(f"sentence {result['id']}: {result['message']}", file=sys.stderr)
        # A leaf is "index=word". As a number it lets NLTK's trees have crossing branches.
        yield [
            (parse.get("logprob"), Tree.fromstring(parse["tree"], read_leaf=lambda leaf: int(leaf.split("=")[0])))
            for parse in result["parses"]
        ]


def main():
    tokens = "er hat das Buch mit dem Fernglas gelesen".split()
    for trees in parse(sys.argv[1], [score(tokens)], kbest=2):
        for logprob, tree in trees:
            nouns = [" ".join(tokens[i] for i in np.leaves()) for np in tree.subtrees(lambda t: t.label() == "NP")]
            print(f"{logprob:.2f}", nouns)


if __name__ == "__main__":
    main()
