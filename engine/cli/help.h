// The examples at the end of each help page.
#pragma once

namespace groundsweep::cli::help {

inline constexpr const char* kProgram = R"(Examples:
  groundsweep eval surface-wave frequency=1MHz distance=10km ground=wet-ground
  groundsweep run coast.toml -o coast.h5
  groundsweep plot coast.h5
  groundsweep run --help

Exit status: 0 done, 1 the run failed, 2 bad input, 128 + the signal when interrupted.
GROUNDSWEEP_SIMD=avx512|avx2|sse4|scalar caps the instruction set.)";

inline constexpr const char* kRun = R"(Examples:
  groundsweep run coast.toml --dry-run
  groundsweep run coast.toml -o coast.h5 --set axes.distance.points=100 --set fixed.method=norton
  groundsweep run coast.toml -o coast.h5 --resume
  groundsweep run coast.toml -o coast.0.shard --shard 0/8)";

inline constexpr const char* kEval = R"(Examples:
  groundsweep eval ground frequency=50kHz ground=sea
  groundsweep eval surface-wave wavelength=300m distance=20wl eps_r=15 sigma=5mS/m --format json
  groundsweep eval surface-wave --input points.csv ground=sea --outputs field:mV/m,status
  groundsweep eval ground-wave f=1MHz ground=land,sea distance=1km..1000km:200:log --plot reach.png
  groundsweep eval ground-wave f=1MHz ground=land erp=5kW --solve distance field=0.5mV/m
  groundsweep eval ground-wave f=1MHz --input radials.csv --solve distance field=0.5mV/m,2mV/m --site 41.2,-71.3 --format geojson

A bare number is SI, or degrees for an angle. `groundsweep models MODEL` lists the inputs.)";

inline constexpr const char* kFit = R"(Examples:
  groundsweep fit ground-wave f=1MHz permittivity=15 --input radial.csv --for conductivity,field_at_1km --plot fit.png
  groundsweep fit ground-wave f=1MHz permittivity=15 emrp=5kW path=5mS/m:20km,5mS/m --input radial.csv --for path

The readings are the column that is named like an output. The intervals are of 95%, in SI units.)";

inline constexpr const char* kModels = R"(Examples:
  groundsweep models
  groundsweep models surface-wave)";

inline constexpr const char* kGrounds = R"(Examples:
  groundsweep grounds

A config defines more under [grounds.NAME].)";

inline constexpr const char* kBench = R"(Examples:
  groundsweep bench
  groundsweep bench ground-wave field --format json > this-machine.json

The JSON is Google Benchmark's, so its compare.py sets two machines or two releases side by side.)";

inline constexpr const char* kInfo = R"(Examples:
  groundsweep info coast.h5)";

inline constexpr const char* kExport = R"(Examples:
  groundsweep export coast.h5 ground=sea frequency=1MHz --outputs field_strength > sea.csv
  groundsweep export coast.h5 ground=sea,land distance=10km..50km --outputs field_strength:mV/m
  groundsweep export dipole.h5 height=10m --format touchstone > dipole.s1p)";

inline constexpr const char* kVerify = R"(Examples:
  groundsweep verify coast.h5)";

inline constexpr const char* kMerge = R"(Examples:
  groundsweep merge coast.*.shard -o coast.h5)";

inline constexpr const char* kPlot = R"(Examples:
  groundsweep plot coast.h5 --format pdf
  groundsweep plot coast.h5 --format html
  groundsweep plot coast.h5 frequency=3MHz ground=sea ground=land
  groundsweep plot coast.h5 --x distance --y field_strength --by ground frequency=1MHz
  groundsweep plot coast.h5 --x distance --y frequency --panels ground

With --x, --y, --z, --by, --panels or --kind, one new chart takes the place of the atlas's own.
The other keys of a chart change those that are drawn.
GROUNDSWEEP_PYTHON names the Python to draw with.)";

}  // namespace groundsweep::cli::help
