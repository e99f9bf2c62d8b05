#include "kernels/models/site_attenuation.h"

#include <algorithm>

#include "kernels/models/field.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::site_attenuation {
namespace {

using namespace testing;

constexpr double kPromisedDecibels = 0.001;

/// By default, a 3 m site over metal.
struct Site {
  double frequency = 1e9, permittivity = 1, conductivity = kInfinity;
  double distance = 3, tx_height = 1, scan_from = 1, scan_to = 4;

  Inputs link() const {
    return {{"frequency", frequency},
            {"permittivity", permittivity},
            {"conductivity", conductivity},
            {"distance", distance},
            {"tx_height", tx_height}};
  }
};

KernelResults scan(Method method, Polarization polarization, const std::vector<Site>& sites) {
  KernelCall call(kKernel, {{"frequency", Values()}}, method, polarization);
  for (const Site& site : sites) {
    for (const auto& [name, values] : site.link()) call.inputs[name].push_back(values[0]);
    call.inputs["scan_from"].push_back(site.scan_from);
    call.inputs["scan_to"].push_back(site.scan_to);
  }
  return call.run_all();
}

/// What the attenuation would be at each of these heights, from the `field` model.
Values attenuations(Method method, Polarization polarization, const Site& site,
                    const Values& heights) {
  const KernelCall call(field::kKernel, site.link(),
                        method == kExact ? field::kExact : field::kTwoRay, polarization);
  const auto results = call.over({{"rx_height", heights}}).run({"factor"});
  Values levels;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const double range2 = std::norm(Number(site.distance, heights[i] - site.tx_height));
    levels.push_back(10 * std::log10(std::pow(279.1e6 / site.frequency, 2) * range2 /
                                     (49.2 * std::norm(results.at("factor", i)))));
  }
  return levels;
}

/// Samples every lobe eight times or more, and then closes in on each that comes near the best.
double brute_force(Method method, Polarization polarization, const Site& site) {
  const double from = site.scan_from, to = site.scan_to;
  const double rate = std::min(2.0, 2 * site.tx_height / site.distance);
  const double radians = kWavenumberPerHertz * site.frequency * rate * (to - from);
  const Values heights = linear_range(from, to, 401 + static_cast<int>(radians * 4 / kPi));
  const Values levels = attenuations(method, polarization, site, heights);
  const double coarse = std::ranges::min(levels);
  double least = coarse;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const std::size_t before = i == 0 ? 0 : i - 1, after = std::min(i + 1, heights.size() - 1);
    if (levels[i] > std::min({levels[before], levels[after], coarse + 0.2})) continue;
    double low = heights[before], high = heights[after];
    for (int round = 0; round < 3; ++round) {
      const Values near = linear_range(low, high, 25);
      const Values values = attenuations(method, polarization, site, near);
      const auto best = std::ranges::min_element(values) - values.begin();
      least = std::min(least, values[best]);
      low = near[std::max<std::ptrdiff_t>(best - 1, 0)];
      high = near[std::min<std::ptrdiff_t>(best + 1, 24)];
    }
  }
  return least;
}

TEST(SiteAttenuation, EdMaxIsTheGreatestFieldOfTheScan) {
  const Site site{.frequency = 3e8, .permittivity = 15, .conductivity = 0.01, .distance = 10};
  for (const Method method : {kTwoRay, kExact}) {
    for (const Polarization polarization : kPolarizations) {
      EXPECT_NEAR(
          scan(method, polarization, {site}).real("ed_max"),
          20 * std::log10(279.1e6 / site.frequency) - brute_force(method, polarization, site),
          kPromisedDecibels);
    }
  }
}

/// Ranges of 0.3 to 100 m with scans of up to 6 m, a third of them over metal.
std::vector<Site> random_test_sites(Sampler& sampler, std::size_t count, double top_frequency) {
  RandomGrounds grounds(sampler, count, 1e7, top_frequency);
  std::vector<Site> sites;
  for (std::size_t i = 0; i < count; ++i) {
    const double from = sampler.chance(0.2) ? 0 : sampler.uniform(0, 2);
    if (sampler.chance(0.33)) grounds.conductivity[i] = kInfinity;
    sites.push_back({.frequency = grounds.frequency[i],
                     .permittivity = grounds.permittivity[i],
                     .conductivity = grounds.conductivity[i],
                     .distance = sampler.log_uniform(0.3, 100),
                     .tx_height = sampler.log_uniform(0.05, 4),
                     .scan_from = from,
                     .scan_to = from + sampler.uniform(0, 4)});
  }
  return sites;
}

/// The whole domain, with heights up to `highest` radians.
std::vector<Site> random_domain_sites(Sampler& sampler, std::size_t count, double highest) {
  const RandomGrounds grounds(sampler, count);
  std::vector<Site> sites;
  for (std::size_t i = 0; i < count; ++i) {
    const double radian = kRadianFrequency / grounds.frequency[i];
    const auto height = [&] { return radian * sampler.log_uniform(1e-3, highest); };
    const double to = height();
    sites.push_back({.frequency = grounds.frequency[i],
                     .permittivity = sampler.chance(0.2) ? 1 + sampler.log_uniform(1e-6, 1)
                                                         : grounds.permittivity[i],
                     .conductivity = grounds.conductivity[i],
                     .distance = radian * sampler.log_uniform(1e-2, 1e7),
                     .tx_height = sampler.chance(0.05) ? 0 : height(),
                     .scan_from = sampler.chance(0.3) ? 0 : to * sampler.uniform(0, 1),
                     .scan_to = to});
  }
  return sites;
}

/// The peak must be as high as brute force finds, and must be the field at `peak_height`.
void expect_true_maxima(Method method, const std::vector<Site>& sites) {
  ErrorBound missed("dB missed", kPromisedDecibels), claimed("dB at the peak", kPromisedDecibels);
  for (const Polarization polarization : kPolarizations) {
    Values expected;
    for (const Site& site : sites) expected.push_back(brute_force(method, polarization, site));
    on_every_target([&] {
      const auto results = scan(method, polarization, sites);
      for (std::size_t i = 0; i < sites.size(); ++i) {
        const double nsa = results.real("nsa", i), height = results.real("peak_height", i);
        missed.add(std::max(nsa - expected[i], 0.0));
        claimed.add(std::abs(nsa - attenuations(method, polarization, sites[i], {height})[0]));
        EXPECT_EQ(height, std::clamp(height, sites[i].scan_from, sites[i].scan_to));
        EXPECT_TRUE(method == kTwoRay || results.status[i] == kGood) << i;
      }
    });
  }
}

// These are our own figures, which the manual prints, and not those of a standard.
TEST(SiteAttenuation, KeepsTheManualsOwnFiguresForMetalSites) {
  const double expected[3][4] = {{15.825, 29.754, 8.191, 16.701},
                                 {-2.050, 9.733, -0.700, 6.415},
                                 {-23.537, -13.763, -22.398, -13.615}};
  const double frequencies[] = {30e6, 100e6, 1000e6};
  on_every_target([&] {
    for (int row = 0; row < 3; ++row) {
      for (int column = 0; column < 4; ++column) {
        const Site site{.frequency = frequencies[row], .distance = column % 2 == 0 ? 3.0 : 10.0};
        EXPECT_NEAR(scan(kTwoRay, kPolarizations[1 - column / 2], {site}).real("nsa"),
                    expected[row][column], 0.0006);
      }
    }
  });
}

TEST(SiteAttenuation, ExactMatchesTheOracle) {
  const Table both("site-attenuation.exact.csv");
  // A broad lobe is flat to the promised decibels over several centimetres.
  ErrorBound decibels("dB", kPromisedDecibels), metres("peak height in m", 0.01);
  on_every_target([&] {
    for (const Polarization polarization : kPolarizations) {
      const Table table = both.only(polarization);
      const KernelCall call(kKernel, {{"scan_from", 1}, {"scan_to", 4}}, kExact, polarization);
      const auto results = call.with_columns(table).run_all();
      for (std::size_t row = 0; row < table.rows(); ++row) {
        decibels.add(std::abs(results.real("nsa", row) - table["nsa"][row]));
        metres.add(std::abs(results.real("peak_height", row) - table["peak_height"][row]));
      }
    }
  });
}

TEST(SiteAttenuation, TwoRayFindsTheHighestOfThousandsOfLobes) {
  Sampler sampler(23);
  expect_true_maxima(kTwoRay, random_test_sites(sampler, 1000, 7e10));
}

TEST(SiteAttenuation, TwoRayFindsTheMaximumOverTheWholeDomain) {
  Sampler sampler(29);
  expect_true_maxima(kTwoRay, random_domain_sites(sampler, 1000, 1e4));
}

TEST(SiteAttenuation, ExactFindsTheHighestLobe) {
  Sampler sampler(31);
  expect_true_maxima(kExact, random_test_sites(sampler, 100, 4e10));
}

TEST(SiteAttenuation, ExactFindsTheMaximumOverTheWholeDomain) {
  Sampler sampler(37);
  expect_true_maxima(kExact, random_domain_sites(sampler, 100, 1e4));
}

TEST(SiteAttenuation, TakesAnyScanThatMissesTheSource) {
  on_every_target([] {
    for (const Method method : {kTwoRay, kExact}) {
      const auto on_soil = [](Site site) {
        site.permittivity = 15;
        site.conductivity = 0.01;
        return site;
      };
      const Site single = on_soil({.scan_from = 2, .scan_to = 2});
      const Site above = on_soil({.distance = 0, .scan_from = 2});
      const Site grazing_the_source = on_soil({.distance = 1e-9, .tx_height = 1.7});
      const Site reversed = on_soil({.scan_from = 4, .scan_to = 1});
      const Site through = on_soil({.distance = 0, .tx_height = 2});
      const Site shorted{.tx_height = 0}, too_high{.frequency = 1e15};
      const auto results =
          scan(method, kHorizontal,
               {single, above, grazing_the_source, reversed, through, shorted, too_high});
      EXPECT_NEAR(results.real("nsa", 0), attenuations(method, kHorizontal, single, {2})[0], 1e-9);
      EXPECT_NEAR(results.real("nsa", 1), brute_force(method, kHorizontal, above),
                  kPromisedDecibels);
      EXPECT_NEAR(results.real("peak_height", 2), 1.7, 1e-11);
      EXPECT_TRUE(std::isnan(results.real("nsa", 3)));
      EXPECT_TRUE(std::isnan(results.real("nsa", 4)));
      EXPECT_EQ(results.real("nsa", 5), kInfinity);
      EXPECT_EQ(results.status[6], kOutsideValidity);
    }
  });
}

/// The results with the field strength that `nsa` stands for.
KernelResults as_fields(KernelResults results) {
  for (Number& value : results.outputs.at("nsa")) value = std::pow(10, -value.real() / 20);
  return results;
}

TEST(SiteAttenuation, StatusSaysWhereTwoRaysHold) {
  Sampler sampler(41);
  const auto domain = random_domain_sites(sampler, 2500, 1e4);
  const auto test_sites = random_test_sites(sampler, 1000, 3e9);
  for (const Polarization polarization : kPolarizations) {
    const std::string name = "site-attenuation two-ray, " + name_of(polarization);
    const auto rays = scan(kTwoRay, polarization, domain),
               exact = scan(kExact, polarization, domain);
    // Sites are often near 0 dB, where a relative error of the decibels means nothing.
    expect_honest_status(name + ", as a field", as_fields(rays), as_fields(exact), "nsa", 0.95);
    expect_honest_status(name + ", test sites, as a field",
                         as_fields(scan(kTwoRay, polarization, test_sites)),
                         as_fields(scan(kExact, polarization, test_sites)), "nsa");
  }
}

}  // namespace
}  // namespace groundsweep::kernels::site_attenuation
