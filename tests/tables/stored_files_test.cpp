#include "support/catch.hpp"
#include "support/program.hpp"

// Files that a release wrote must open in every later one. These samples are never remade.
namespace hqshapes::testing {
namespace {

const std::string samples = HQSHAPES_SOURCE_DIR "/tests/data/format-1/";
const std::string sample_command =
    "table --shape thrust --mass 0.2 --grid lin:0.1:0.3:5 --digits 20 --format csv";

}  // namespace

TEST_CASE("tables of format 1 open and validate", "[long-runs]") {
  for (const char* format : {"text", "csv", "json", "mathematica", "latex", "yoda", "hepdata"}) {
    const Outcome outcome = run("validate " + samples + "table." + format);
    CAPTURE(format, outcome.err);
    CHECK(outcome.status == 0);
  }
}

TEST_CASE("shards of format 1 merge", "[long-runs]") {
  const Outcome merged = run("merge " + samples + "shard-0.csv " + samples + "shard-1.csv");
  CHECK(csv_cells(merged.out) == csv_cells(run(sample_command).out));
}

TEST_CASE("a checkpoint of format 1 resumes", "[long-runs]") {
  const ScratchFolder folder;
  std::filesystem::copy_file(samples + "table.checkpoint", folder.path("table.checkpoint"));
  const std::string command = sample_command + " --output " + folder.path("table");
  CHECK(contains(run(command).err, "holds finished points"));
  CHECK(run(command + " --resume").status == 0);
  CHECK(csv_cells(folder.read("table")) == csv_cells(run(sample_command).out));
  CHECK(contains(folder.read("table"), " 0.1.0"));
}

TEST_CASE("a checkpoint of format 2 resumes, and shards with remarks merge", "[long-runs]") {
  const ScratchFolder folder;
  std::filesystem::copy_file(HQSHAPES_SOURCE_DIR "/tests/data/format-2/table.checkpoint",
                             folder.path("table.checkpoint"));
  const std::string command =
      "table --shape thrust --mass 0.2,1e-200 --grid list:0.1,0.2 --type double --format csv "
      "--output " +
      folder.path("table");
  CHECK(contains(run(command).err, "holds finished points"));
  CHECK(run(command + " --resume").status == 0);
  const std::string shards = samples + "with-notes/shard-";
  CHECK(run("merge " + shards + "0.csv " + shards + "1.csv").out == folder.read("table"));
  CHECK(contains(folder.read("table"), "a wider type took over in rows 3-4"));
}

TEST_CASE("the tables and shards of release 0.2.0 open", "[long-runs]") {
  const std::string folder = samples + "from-0.2.0/";
  for (const char* format : {"text", "csv", "json", "mathematica", "yoda", "hepdata"}) {
    const Outcome outcome = run("validate " + folder + "table." + format);
    CAPTURE(format, outcome.err);
    CHECK(outcome.status == 0);
  }
  const std::string merged = run("merge " + folder + "shard-0.csv " + folder + "shard-1.csv").out;
  const std::string command =
      "table --formula E3*min(s13,s23) --mass 0.1,0.2 --mass-scheme msbar --grid list:0.05,0.1 "
      "--digits 12 --format csv";
  CHECK(csv_cells(merged) == csv_cells(run(command).out));
  CHECK(contains(merged, "# cite: "));
  // A run may be finished by a later version.
  const ScratchFolder scratch;
  const std::string later = scratch.write("shard-1.csv", run(command + " --shard 1/2").out);
  CHECK(csv_cells(run("merge " + folder + "shard-0.csv " + later).out) == csv_cells(merged));
}

TEST_CASE("a checkpoint of release 0.2.0 resumes", "[long-runs]") {
  const ScratchFolder folder;
  std::filesystem::copy_file(HQSHAPES_SOURCE_DIR "/tests/data/format-2/from-0.2.0.checkpoint",
                             folder.path("table.checkpoint"));
  const std::string command =
      "table --shape broadening --angular longitudinal --mass 0.2 --grid lin:0.01:0.2:12 "
      "--digits 30 --format csv";
  CHECK(run(command + " --resume --output " + folder.path("table")).status == 0);
  CHECK(csv_cells(folder.read("table")) == csv_cells(run(command).out));
  CHECK(contains(folder.read("table"), "with rows from 0.2.0"));
}

}  // namespace hqshapes::testing
