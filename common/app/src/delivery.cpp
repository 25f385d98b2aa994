#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cstring>

#include "frame.hpp"

namespace netdesign {
namespace {

std::string file_ending(const std::string& path) {
  std::string ending = path.substr(std::min(path.rfind('.'), path.size()));
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return ending;
}

bool same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return a == b || (stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
                    first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

void check_output(const Invocation& invocation, const std::string& flag, const std::string& path,
                  const std::vector<std::string>& endings) {
  if (std::find(endings.begin(), endings.end(), file_ending(path)) == endings.end()) {
    throw InputError(fmt::format("{} {}: the name must end in {}", flag, path, fmt::join(endings, " or ")));
  }
  for (const auto& [name, values] : invocation.given) {
    for (const std::string& value : values) {
      if (name != flag && same_file(value, path)) {
        throw InputError(fmt::format("{} {} would overwrite the file given as {}", flag, path, name));
      }
    }
  }
  // Opening a pipe would wait for its reader, and closing it would end the reader's input.
  struct stat kind {};
  if (stat(path.c_str(), &kind) == 0 && S_ISFIFO(kind.st_mode)) return;
  AtomicFile(path).probe();
}

Json result_object(const Program& program, const Command& command, const Call& call, const Report& report,
                   const Json& details) {
  Json result = Json::object({{"format", "netdesign." + program.name + "." + command.name},
                              {"version", command.version},
                              {"ending", to_string(report.ending)},
                              {"notices", call.notices()}});
  for (const Json* part : {&report.answer, &details}) {
    for (const std::string& key : part->keys()) result.set(key, part->at(key));
  }
  return result;
}

void print_text(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

std::string_view early_ending_text(Ending ending) {
  if (ending == Ending::time_limit) return "the time limit passed";
  return ending == Ending::interrupted ? "interrupted" : "the method could get no closer";
}

}  // namespace

void check_outputs(const Invocation& invocation, const Call& call) {
  std::vector<std::string> endings = invocation.command->extra_outputs;
  if (invocation.command->tabulates) endings.insert(endings.begin(), ".csv");
  endings.insert(endings.begin(), ".json");
  for (const std::string& path : call.texts("--out")) check_output(invocation, "--out", path, endings);
  for (const std::string& path : call.texts("--plot"))
    check_output(invocation, "--plot", path, {".svg", ".html"});
}

void deliver(const Program& program, const Command& command, Call& call, const Report& report) {
  const auto save = [&](const std::string& path) {
    const std::string ending = file_ending(path);
    if (ending == ".json") {
      write_json(path, result_object(program, command, call, report,
                                     report.details ? report.details() : Json::object()));
    } else if (ending == ".csv" && report.table) {
      write_text(path, to_csv(report.table()));
    } else if ((ending == ".svg" || ending == ".html") && report.picture) {
      Picture picture = report.picture();
      if (call.control().should_stop()) picture.layout_seconds = 0.5;  // a stopped run has to end soon
      write_text(path, ending == ".svg" ? to_svg(call.network(), picture)
                                        : to_html(call.network(), picture, call.control()));
    } else if (report.extra_output &&
               std::count(command.extra_outputs.begin(), command.extra_outputs.end(), ending) > 0) {
      write_text(path, report.extra_output(ending));
    } else {
      throw OutputError(fmt::format("cannot write {}: this result has no {} form", path, ending));
    }
  };
  // Files come first: a closed pipe on standard output ends the process.
  std::vector<std::string> failures;
  for (const char* flag : {"--out", "--plot"}) {
    for (const std::string& path : call.texts(flag)) {
      try {
        save(path);
      } catch (const std::exception& error) {
        failures.emplace_back(error.what());
      }
    }
  }

  clear_progress();
  if (call.has("--json")) {
    result_object(program, command, call, report, Json::object()).write(print_text);
    print_text("\n");
  } else {
    print_text(report.summary);
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    failures.push_back(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
  if (report.ending != Ending::finished) {
    fmt::print(stderr, "{}: stopped early ({}); this is the best result so far\n", program.name,
               early_ending_text(report.ending));
  }
  if (!failures.empty()) throw OutputError(fmt::format("{}", fmt::join(failures, "; ")));
}

}  // namespace netdesign
