"""Notes on what a user is unlikely to mean, and point files that could be misread."""

import pytest
from sweeps import csv_rows

NEAR = "frequency=1MHz distance=1km"
VECTOR = f"vector-field {NEAR} ground=sea tx_height=1 rx_height=1"
COAST = "ground-wave frequency=1MHz distance=400km"
LINK = "ground-wave frequency=90MHz tx_height=10 rx_height=10 ground=land"
MAST = "monopole frequency=1MHz ground=land height=75m radials=120 radial_length=75m"
FLAT = "takes the earth as flat"


def notes(result):
    lines = result.stderr.splitlines()
    return [line for line in lines if line.startswith("groundsweep: note: ")]


@pytest.mark.parametrize(
    ("noted", "unnoted", "says"),
    [
        ("surface-wave f=1MHz ground=sea d=85km", "d=75km", FLAT),
        ("surface-wave f=1MHz ground=sea d=1km..85km", "d=1km..75km", FLAT),
        ("standard-field f=90MHz ground=sea tx_height=9 rx_height=9 d=30km", "d=3km", FLAT),
        ("surface-wave f=1MHz ground=sea --solve d field=1mV/m", "field=10mV/m", FLAT),
        (f"field {NEAR} ground=sea rx_height=0 tx_height=0.24wl", "tx_height=0.26wl", "3 dB above"),
        (f"field {NEAR} ground=sea rx_height=0 tx_height=0 pol=V", "pol=H", "3 dB above"),
        (f"field {NEAR} ground=sea rx_height=0 emrp=1 tx_height=0", "tx_height=90", "6 dB above"),
        (f"ground-wave {NEAR} ground=sea erp=1 tx_height=90", "tx_height=9", "6 dB more erp"),
        ("ground frequency=3GHz ground=wet-ground", "material=wet-ground", "use material"),
        ("ground ground=perfect,land f=101MHz", "f=100MHz", "use material"),
        ("ground-wave d=9km path=perfect:1km,land f=101MHz", "f=99MHz", "use material"),
        ("surface-wave f=1MHz ground=sea d=10,20km", "d=10km,20km", "the one value 10200 m"),
        ("surface-wave f=1MHz ground=sea d=1,2,5km", "d=1,2,5m", "give each value its unit"),
        ("surface-wave f=1MHz ground=sea d=1..5km", "d=0..5km", "give each value its unit"),
        ("dipole-impedance height=10 ground=land frequency=7.1", "frequency=7.1Hz", "as hertz"),
        (f"{VECTOR} moment=2Am2 source=vertical-dipole", "source=vertical-loop", "check source"),
        (f"{VECTOR} source=horizontal-loop moment=1Am..2Am", "moment=1..2", "check source"),
        (f"{VECTOR} source=vertical-loop,vertical-dipole moment=1mAm", "moment=1", "check source"),
        ("ground-wave d=9km ground=land frequency=1530", "frequency=1530kHz", "as hertz"),
        (f"{COAST} path=land:50,sea:200,land", "path=land:50km,sea", "bare length"),
        (f"{COAST} er=15 path=4:20km,8:30km,2", "path=4mS/m:20km,2mS/m", "bare conductivity"),
        (f"{COAST} er=15 sigma=4", "sigma=4mS/m", "bare conductivity"),
        (f"{COAST} ground=sea-water", "ground=sea", "material=sea-water"),
        (f"{LINK} --outputs field d=200km", "d=20km", "P.452"),
        (f"{LINK} d=15km --outputs basic_transmission_loss", "path_loss", "ask for path_loss"),
        (f"{MAST} elevation=0", "elevation=0..90", "field_at_1km"),
        (f"{VECTOR} azimuth=0,90", "azimuth=[0,90]", "the one value 0.9 deg"),
        ("ground ground=land frequency=100..2000", "frequency=1000..2000", "as hertz"),
    ],
)
def test_a_note_comes_once_and_changes_nothing(groundsweep, noted, unnoted, says):
    told = groundsweep("eval", *noted.split())
    [note] = notes(told)
    assert says in note
    quiet = groundsweep("eval", *noted.split(), "--quiet")
    # A list that was read as one number is too likely a mistake to pass in silence.
    insists = "the one value" in says
    assert (quiet.stdout, quiet.stderr) == (told.stdout, told.stderr if insists else "")
    assert not groundsweep("eval", *noted.split()[:-1], unnoted).stderr


def test_field_has_no_note_on_power_without_a_level(groundsweep):
    point = f"field {NEAR} ground=sea rx_height=0 tx_height=0 --outputs factor_db"
    assert not groundsweep("eval", *point.split()).stderr


def test_a_run_gives_its_notes_before_it_starts(groundsweep, tmp_path):
    (tmp_path / "far.toml").write_text("""
        model = "surface-wave"
        [axes]
        ground = ["perfect", "land"]
        frequency = [500, 2e8, 1e6]
        distance = { from = "100 km", to = 1, points = 9 }
    """)
    told = notes(groundsweep("run", "far.toml", "--dry-run", "--set", "fixed.power=1,5kW"))
    for says, note in zip(("as hertz", "1500 W", FLAT, "use material"), told, strict=True):
        assert says in note
    assert not groundsweep("run", "far.toml", "--quiet").stderr


@pytest.fixture
def read(groundsweep, tmp_path):
    def run(line, text):
        (tmp_path / "p.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        result = groundsweep("eval", *line.split(), "--input", "p.csv")
        return csv_rows(result.stdout), notes(result)

    return run


SEA = "surface-wave ground=sea method=exact"


@pytest.mark.parametrize(
    ("line", "text", "meanings"),
    [
        (SEA, "Frequency (MHz),Distance (km),ERP (kW)\n1,10,50", {"erp": "50000"}),
        (
            f"{SEA} d=1km",
            "Freq (kHz),Tx Power (W)\n1000,50",
            {"frequency": "1000000", "power": "50"},
        ),
        (f"{SEA} d=1km", "Freq (kHz)   Power (dBW)\n1000   30", {"power": "1000"}),
        (f"{SEA} d=1km", "Freq,ERP\nMHz,kW\n1,50", {"frequency": "1000000", "erp": "50000"}),
        (f"{SEA} power=1", "MHz;km\n1,5;2", {"frequency": "1500000", "distance": "2000"}),
        (f"{SEA} power=1", "Range\n2024 survey\nfreq,distance\n1e6,7", {"distance": "7"}),
        (
            "field ground=sea method=exact pol=H power=1 gain=0 d=9",
            "Carrier frequency [MHz],TxHeight/ft,Receiving antenna height AGL (m)\n3,10,2",
            {"frequency": "3000000", "tx_height": "3.048", "rx_height": "2"},
        ),
        (
            "wire-dipole f=14MHz ground=sea pol=H line_impedance=50 azimuth=0 elevation=9",
            "Wire length (m),Wire radius (mm),Dipole height (ft)\n10,1,10",
            {"length": "10", "radius": "0.001", "height": "3.048"},
        ),
        (
            "ground-wave method=fock rx_gain=0",
            "h_tx__meter,h_rx__meter,f__mhz,P_tx__watt,N_s,d__km,epsilon,sigma,pol\n"
            "5,2,0.5,80,301,40,15,0.005,0",
            {"tx_height": "5", "rx_height": "2", "frequency": "500000", "power": "80"}
            | {"refractivity": "301", "distance": "40000", "polarization": "horizontal"},
        ),
    ],
)
def test_a_heading_is_read_by_its_words_and_its_unit(read, line, text, meanings):
    [row], told = read(line, text)
    assert row.items() >= meanings.items() and not told


def test_an_abbreviated_polarization_is_read(read):
    [row], _ = read("site-attenuation distance=3 tx_height=1", "Freq (MHz),Pol.\n30,H")
    assert float(row["nsa"]) == pytest.approx(15.825, abs=5e-4)


@pytest.mark.parametrize("heading", ["kW", "P (kW)", "Leistung"])
def test_a_doubtful_column_is_passed_through_with_a_note(read, heading):
    [row], [note] = read(f"{SEA} {NEAR.split()[0]}", f"distance,{heading}\n100,50")
    assert row[heading] == "50" and f'"{heading}"' in note and "power is 1 kW" in note


def test_a_column_gives_way_to_an_input_that_is_given_by_name(read):
    [row], [note] = read(f"{SEA} f=1MHz", "distance,power,ERP (kW)\n100,7,50")
    assert (row["power"], row["ERP (kW)"]) == ("7", "50") and "power is given already" in note


def test_every_input_can_be_shown_for_a_file(read):
    text = "f (GHz),d,material\n1,5,ice\n2,5,loam"
    [plain, _], _ = read("surface-wave", text)
    [ice, loam], _ = read("surface-wave --all-inputs", text)
    assert ice.items() >= plain.items()
    added = {"power": "1000", "method": "exact", "rx_gain": "0", "temperature": "-10"}
    assert ice.items() >= added.items() and (ice["moisture"], loam["moisture"]) == ("nan", "0.2")


def test_a_note_comes_once_for_a_long_file(read):
    _, told = read(f"{SEA} power=1", "frequency,distance\n" + "500,1e7\n" * 50_000)
    assert len(told) == 2


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("windows-1251", "Москва"), ("gbk", "北京"), ("shift-jis", "東京、港"), ("euc-kr", "서울")],
)
def test_a_legacy_encoding_gets_a_note_and_is_right_when_named(read, encoding, name):
    line, text = f"{SEA} f=1MHz power=1", f"site,distance\n{name},5\n".encode(encoding)
    _, [note] = read(line, text)
    assert "p.csv:2:" in note and "Windows-1252" in note and "--encoding" in note
    [row], told = read(f"{line} --encoding {encoding}", text)
    assert row["site"] == name and not told


def test_a_stray_byte_spoils_only_itself(read):
    text = "site,distance\nZürich ".encode() + b"\xb0" + " Genève,5\n".encode()
    [row], [note] = read(f"{SEA} f=1MHz power=1", text)
    assert row["site"] == "Zürich ° Genève" and "stray byte" in note


def test_a_wrong_or_unknown_encoding_is_refused(groundsweep, tmp_path):
    (tmp_path / "p.csv").write_bytes(b"frequency,site\n1e6,a\n1e6,\xff\n")
    command = "eval", "ground", "ground=sea", "--input", "p.csv", "--encoding"
    assert "p.csv:3:" in groundsweep(*command, "utf-8", status=2).stderr
    for name in "klingon", "utf-8//IGNORE":
        assert "knows no encoding" in groundsweep(*command, name, status=2).stderr


def test_a_config_takes_an_encoding(groundsweep, tmp_path):
    text = 'title = "Море"\nmodel = "ground"\naxes.frequency = [1e6]\nfixed.ground = "sea"\n'
    (tmp_path / "a.toml").write_bytes(text.encode("koi8-r"))
    assert "--encoding" in notes(groundsweep("run", "a.toml", "--dry-run"))[0]
    groundsweep("run", "a.toml", "--encoding", "koi8-r")
    assert "Море" in groundsweep("info", "a.h5").stdout


def test_a_column_with_a_unit_that_was_once_unknown_still_gives_way(read):
    [row], _ = read(f"{SEA} f=1MHz power=5", "distance_km,distance_nmi,power_dBm\n2,1,-70")
    assert (row["distance"], row["power"], row["power_dBm"]) == ("2000", "5", "-70")


def test_our_own_configs_get_no_note(groundsweep, root):
    configs = sorted(root.glob("configs/**/*.toml"))
    assert len(configs) > 40
    for config in configs:
        # A shard with no tiles of a small sweep, and next to none of a large one.
        result = groundsweep("run", config, "--shard", "999998/999999", "-o", "none", "--force")
        assert not notes(result), config
