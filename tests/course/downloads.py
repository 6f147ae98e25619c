"""Downloads made up on the spot, and taken in without running anything."""

import io
import zipfile
from itertools import count

from course import inbox, records
from course.people import people


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


class Office:
    """Receives downloads as folders or as zips. A file holds its own path, unless told."""

    def __init__(self, root, as_zip=False):
        self.root, self.as_zip, self.numbers = root, as_zip, count()

    def received(self, assignment="ps1"):
        return self.root / "records" / assignment / "received"

    def take(self, *paths, files=None, assignment="ps1"):
        """Take in one download, and return the names of all students so far."""
        files = {path: path for path in paths} | (files or {})
        download = self.root / f"download {next(self.numbers)}{'.zip' * self.as_zip}"
        if self.as_zip:
            download.write_bytes(zipped(files))
        else:
            for path, content in files.items():
                (download / path).parent.mkdir(parents=True, exist_ok=True)
                data = content.encode() if isinstance(content, str) else content
                (download / path).write_bytes(data)
        self.said = "\n".join(inbox.receive(download, assignment, self.received(assignment)))
        return list(self.students(assignment))

    def students(self, assignment="ps1"):
        return {x.name: x for x in records.students(self.received(assignment))}

    def versions(self, name):
        """Return the contents of the files of each version, the one that counts last."""
        return [
            sorted(x.read_text(encoding="utf-8") for x in version.rglob("*") if x.is_file())
            for version in self.students()[name].versions
        ]

    def people(self):
        folders = sorted(self.root.glob("records/*/received"))
        found = people({x.parent.name: records.identities(x, x.parent.name) for x in folders})
        return [(x.name, x.identifier, list(x.records)) for x in found]
