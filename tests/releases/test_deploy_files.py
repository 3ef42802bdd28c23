import re

import rollerspec
from tests.support.processes import ROOT


def test_the_manifests_name_this_release():
    """Kubernetes does not run a job again under a name that it has."""
    manifests = "".join(path.read_text("utf-8") for path in (ROOT / "deploy" / "kubernetes").glob("*.yaml"))
    images, jobs = re.findall(r"image: rollerspec:(\S+)", manifests), re.findall(r"migrate-(\d\S+)", manifests)
    assert (set(images), jobs) == ({rollerspec.__version__}, [rollerspec.__version__.replace(".", "-")])
