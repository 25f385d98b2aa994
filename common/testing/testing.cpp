#include "testing.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>

namespace netdesign::testing {

void require_verdict(const Claim& claim, Verdict expected) {
  const Finding finding = check_claim(claim, {.data = data_folder()});
  INFO(claim.id << " " << finding.evidence.skipped << "\n" << to_text(row_table(finding.evidence), 12));
  REQUIRE_FALSE(finding.failed);
  if (finding.verdict == Verdict::skipped && finding.evidence.skipped.starts_with("needs the public data")) {
    WARN("skipped: " << claim.id << " " << finding.evidence.skipped);
    return;
  }
  REQUIRE(std::string(to_string(finding.verdict)) == std::string(to_string(expected)));
}

void require_error(const std::function<void()>& action, const std::vector<std::string>& parts) {
  std::optional<std::string> message;
  try {
    action();
  } catch (const std::exception& error) {
    message = error.what();
  }
  INFO("the message: " << message.value_or("nothing was thrown"));
  REQUIRE(message.has_value());
  for (const std::string& part : parts) {
    INFO("should contain: " << part);
    REQUIRE(message->find(part) != std::string::npos);
  }
}

Approx near(double value, double tolerance) { return Approx(value).epsilon(tolerance).scale(0); }

std::string source_file(std::string_view relative) {
  return NETDESIGN_SOURCE_DIR "/" + std::string(relative);
}

std::string data_file(std::string_view relative) {
  std::string path = Experiment{.data = data_folder()}.data_file(relative);
  if (path.empty()) WARN("skipped: this test " << missing_data(relative));
  return path;
}

std::string content_of(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

Scratch::Scratch() : folder_((std::filesystem::temp_directory_path() / "netdesign-XXXXXX").string()) {
  if (mkdtemp(folder_.data()) == nullptr) throw OutputError("cannot make the folder " + folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(std::string_view name) const { return folder_ + "/" + std::string(name); }

std::string Scratch::write(std::string_view name, std::string_view content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

Json Outcome::json() const { return parse_json(out, "standard output"); }

Process::Process(std::vector<std::string> command) {
  if (command.front().find('/') == std::string::npos) command.front().insert(0, NETDESIGN_BIN_DIR "/");
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, streams_.path("out").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, streams_.path("err").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  const int error = posix_spawn(&id_, words.front(), &files, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw std::runtime_error("cannot start " + command.front());
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
  if (id_ != 0) kill(id_, number);
}

Outcome Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), content_of(streams_.path("out")),
          content_of(streams_.path("err"))};
}

Outcome run(const std::vector<std::string>& command) { return Process(command).wait(); }

}  // namespace netdesign::testing
