#include <groundsweep/engine.h>

#include <iostream>

int main() try {
  const groundsweep::SweepResult result =
      groundsweep::run("coast.toml", "coast.h5", {.set = {"fixed.method=norton"}, .threads = 2});
  for (const std::string& note : result.notes) std::cerr << note << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
