"""Physical bounds of every input. They also keep each formula finite."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

MIN_LOAD_KN = 1e-6
MAX_LOAD_KN = 1e6
MIN_DISTANCE_MM = 0.001
MAX_CAGE_MM = 100_000
MAX_LOAD_STEPS = 1000

Family = Literal["flat_roller", "lm_roller", "accessory"]
RatedFamily = Literal["flat_roller", "lm_roller"]
Way = Literal["flat", "v"]
Vibration = Literal["faint", "weak", "medium", "strong"]
Machine = Literal["general_industrial", "machine_tool"]

LoadKn = Annotated[float, Meta(ge=MIN_LOAD_KN, le=MAX_LOAD_KN)]
LoadOrZeroKn = Annotated[float, Meta(ge=0, le=MAX_LOAD_KN)]
RatingKn = Annotated[float, Meta(ge=0.001, le=100_000)]
LengthMm = Annotated[float, Meta(ge=1, le=MAX_CAGE_MM)]
SizeMm = Annotated[float, Meta(ge=0.001, le=MAX_CAGE_MM)]
DistanceMm = Annotated[float, Meta(ge=MIN_DISTANCE_MM, le=1e9)]
TemperatureC = Annotated[float, Meta(ge=-273.15, le=1000)]
HardnessHrc = Annotated[float, Meta(ge=0, le=80)]
HardnessHv = Annotated[float, Meta(ge=50, le=2000)]
SpeedMS = Annotated[float, Meta(ge=0, le=100)]
Derating = Annotated[float, Meta(ge=0.001, le=1)]
LoadFactor = Annotated[float, Meta(ge=1, le=100)]
SafetyFactor = Annotated[float, Meta(ge=0.001, le=1000)]
Percent = Annotated[float, Meta(ge=1, le=100)]
UnitCount = Annotated[int, Meta(ge=1, le=1000)]
CodeText = Annotated[str, Meta(max_length=200)]
Label = Annotated[str, Meta(max_length=200)]
ShortText = Annotated[str, Meta(max_length=20)]
CatalogRevision = Annotated[str, Meta(description="The id of the catalog revision that the answer comes from.")]
ReturnedReference = Annotated[str | None, Meta(description="Your own label, returned as it is.")]
UniqueName = Annotated[Label | None, Meta(description="Unique. Default: its number.")]
MaxWidth = Annotated[SizeMm | None, Meta(description="Max. width of the part.")]
MaxHeight = Annotated[SizeMm | None, Meta(description="Max. height of the part. For a cage, its roller diameter.")]
WayOfACage = Annotated[Way | None, Meta(description="The guideway type of a cage: a flat surface or a 90° V surface.")]
MeanLoad = Annotated[float, Meta(description="The mean load Pm: the 10/3-power mean over the travel.")]


class Input(Struct, frozen=True, gc=False, forbid_unknown_fields=True):
    """Base of every request: a misspelt field is refused, never ignored."""
