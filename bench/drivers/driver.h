// What the C++ drivers share: the cached graph, and the two lines that every
// driver prints. ../cache.go and ../measure.go describe both.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

[[noreturn]] inline void fail(const char* what, const char* detail) {
  std::fprintf(stderr, "%s: %s\n", what, detail);
  std::exit(2);
}

struct Input {
  int64_t n, m;
  std::vector<int32_t> start, adj;
  std::vector<int64_t> weight;  // empty if the graph has none

  explicit Input(const char* path) {
    FILE* file = std::fopen(path, "rb");
    if (!file) fail("cannot open", path);
    auto read = [&](auto& list, size_t count) {
      list.resize(count);
      if (std::fread(list.data(), sizeof list[0], count, file) != count) fail("too short", path);
    };
    std::vector<int64_t> header;
    read(header, 3);
    n = header[0], m = header[1];
    read(start, n + 1);
    read(adj, 2 * m);
    read(weight, header[2]);
    std::fclose(file);
  }

  // Calls f(u, v, weight) for every edge.
  template <class F>
  void edges(F f) const {
    for (int u = 0; u < n; u++)
      for (int arc = start[u]; arc < start[u + 1]; arc++)
        if (u < adj[arc]) f(u, adj[arc], weight.empty() ? 1 : weight[arc]);
  }
};

// Runs from its construction until stop.
class Clock {
  std::chrono::steady_clock::time_point began;
  double seconds = 0;

 public:
  Clock() {
    std::puts("ready");
    std::fflush(stdout);
    began = std::chrono::steady_clock::now();
  }
  void stop() { seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(); }

  // Ends the process without running the solver's destructors.
  [[noreturn]] void report(long long size, long long weight) const {
    std::printf("{\"seconds\": %.9f, \"size\": %lld, \"weight\": %lld}\n", seconds, size, weight);
    std::exit(0);
  }
};
