#include "engine/cli/main.h"

int main(int argc, char** argv) { return groundsweep::cli::main(argc, argv); }
