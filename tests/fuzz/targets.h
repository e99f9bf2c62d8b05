// What the fuzzers call. The tests replay the kept inputs through the same functions.
#pragma once

#include <string_view>

namespace groundsweep::fuzz {

// Each feeds its bytes to a parser. Refusing them with InputError is fine. If the parser accepts
// them and breaks a promise, these throw std::logic_error.

void quantity(std::string_view bytes);
/// A model, then an input to solve for, an output, and each INPUT=VALUE, all on lines of their own.
void arguments(std::string_view bytes);
/// A first line "#!ENCODING" or "#?INPUT" stands for --encoding or --solve.
void point_file(std::string_view bytes);
void config(std::string_view bytes);
void saved_work(std::string_view bytes);

}  // namespace groundsweep::fuzz
