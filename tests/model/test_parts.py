import zipfile
from pathlib import Path

import pytest
from support import model_of

import kaiclock


def antimony_part(rate):
    return f"model part()\n  species P = 1; k = {rate}\n  loss: P => ; k * P\nend"


def antimony_whole(name, source, inner):
    return f'/*\nimport "gone.ant"\n*/\nimport "{source}"\nmodel {name}()\n  A: {inner}()\nend'


def sbml_part(rate):
    return model_of(antimony_part(rate)).to_sbml()


def sbml_whole(name, source, inner):
    return f"""<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"
    xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true">
    <model id="{name}"><comp:listOfSubmodels>
    <comp:submodel comp:id="A" comp:modelRef="ext"/></comp:listOfSubmodels></model>
    <comp:listOfExternalModelDefinitions>
    <comp:externalModelDefinition comp:id="ext" comp:source="{source}" comp:modelRef="{inner}"/>
    </comp:listOfExternalModelDefinitions></sbml>"""


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def rate(model):
    return kaiclock.load(model).parameters()["value"].item()


@pytest.mark.parametrize(
    ("part", "whole", "suffix"),
    [(antimony_part, antimony_whole, "ant"), (sbml_part, sbml_whole, "xml")],
)
def test_each_part_is_found_beside_the_file_that_names_it(cli, part, whole, suffix):
    name = f"part.{suffix}"
    write(
        {
            name: part(5),
            f"my models/{name}": part(0.5),
            f"my models/whole.{suffix}": whole("whole", name, "part"),
            f"my models/outer.{suffix}": whole("outer", f"deep/middle.{suffix}", "middle"),
            f"my models/deep/middle.{suffix}": whole("middle", name, "part"),
            f"my models/deep/{name}": part(0.25),
        }
    )
    assert (rate(f"my models/whole.{suffix}"), rate(f"my models/outer.{suffix}")) == (0.5, 0.25)
    write({f"my models/{name}": part(2)})
    assert rate(f"my models/whole.{suffix}") == 2
    Path("my models", name).unlink()
    cli("models", f"my models/whole.{suffix}").refused(f"Cannot read {Path('my models', name)}")
    cli("models", whole("whole", name, "part")).refused(f"it refers to {name}")


def test_a_part_is_found_inside_an_archive(cli):
    write({"part.xml": sbml_part(5)})
    with zipfile.ZipFile("whole.omex", "w") as archive:
        entry = '<content location="m/whole.xml" format="combine.specifications/sbml"/>'
        archive.writestr("manifest.xml", f"<omexManifest>{entry}</omexManifest>")
        archive.writestr("m/whole.xml", sbml_whole("whole", "part.xml", "part"))
        archive.writestr("m/part.xml", sbml_part(0.5))
    assert rate("whole.omex") == 0.5


def test_a_part_that_is_no_file_or_holds_itself_is_refused(cli):
    write({"urn.xml": sbml_whole("whole", "urn:miriam:biomodels.db:BIOMD0000000002", "part")})
    cli("models urn.xml").refused("is not a file")
    write({"loop.xml": sbml_whole("whole", "loop.xml", "whole")})
    cli("models loop.xml").refused("not valid SBML")
    write({"loop.ant": antimony_whole("whole", "loop.ant", "whole")})
    cli("models loop.ant").refused("imports itself")
