"""What every case of the benchmark gives: programs to run."""

from dataclasses import dataclass, field

ANSWER = r"ANSWER\s+(\S+)\s*$"


@dataclass(frozen=True)
class Job:
    """A program, its input file, and where its answer stands in what it writes."""

    name: str
    command: list[str]
    file: str
    text: str
    answer: str = ANSWER
    other_files: dict[str, str] = field(default_factory=dict)
