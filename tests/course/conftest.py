import pytest

from tests.course.downloads import Office


@pytest.fixture(params=["folder", "zip"])
def office(tmp_path, request):
    return Office(tmp_path, as_zip=request.param == "zip")
