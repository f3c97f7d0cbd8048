// Searches a text in memory with Hyperscan or edlib, on one thread.
//
//   native-peer hyperscan|edlib TEXT_FILE PATTERN_FILE K
//
// It prepares once, and then answers each line of input with one search: "NANOSECONDS MATCHES".
// Hyperscan counts every end within K errors; edlib counts the ends with the fewest errors.

#include <edlib.h>
#include <hs/hs.h>

#include <chrono>
#include <fstream>
#include <functional>
#include <iostream>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

using Search = std::function<long()>;

static Search hyperscan(const std::string& text, const std::vector<std::string>& words, unsigned k) {
  hs_expr_ext_t errors{};
  errors.flags = k > 0 ? HS_EXT_FLAG_EDIT_DISTANCE : 0;
  errors.edit_distance = k;
  std::vector<const char*> expressions;
  for (const auto& word : words) expressions.push_back(word.c_str());  // Letters need no escaping.
  std::vector<const hs_expr_ext_t*> extras(words.size(), &errors);
  std::vector<unsigned> flags(words.size(), HS_FLAG_DOTALL), ids(words.size());
  std::iota(ids.begin(), ids.end(), 0);

  hs_database_t* database;
  hs_compile_error_t* failure;
  hs_scratch_t* scratch = nullptr;
  if (hs_compile_ext_multi(expressions.data(), flags.data(), ids.data(), extras.data(), words.size(),
                           HS_MODE_BLOCK, nullptr, &database, &failure) != HS_SUCCESS) {
    throw std::runtime_error(failure->message);
  }
  if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS) throw std::bad_alloc();
  return [&text, database, scratch] {
    long matches = 0;
    auto count = [](unsigned, unsigned long long, unsigned long long, unsigned, void* total) {
      ++*static_cast<long*>(total);
      return 0;
    };
    if (hs_scan(database, text.data(), text.size(), 0, scratch, count, &matches) != HS_SUCCESS) {
      throw std::runtime_error("the scan failed");
    }
    return matches;
  };
}

static Search edlib(const std::string& text, const std::string& pattern, int k) {
  return [&text, &pattern, k] {
    EdlibAlignResult result = edlibAlign(pattern.data(), pattern.size(), text.data(), text.size(),
                                         edlibNewAlignConfig(k, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, nullptr, 0));
    long ends = result.editDistance < 0 ? 0 : result.numLocations;
    edlibFreeAlignResult(result);
    return ends;
  };
}

int main(int argc, char** argv) {
  if (argc != 5) {
    std::cerr << "usage: native-peer hyperscan|edlib TEXT_FILE PATTERN_FILE K\n";
    return 2;
  }
  std::stringstream content;
  content << std::ifstream(argv[2], std::ios::binary).rdbuf();
  const std::string text = content.str();
  std::vector<std::string> patterns;
  std::ifstream list(argv[3]);
  for (std::string line; std::getline(list, line);) patterns.push_back(line);
  int k = std::stoi(argv[4]);
  Search search = std::string(argv[1]) == "edlib" ? edlib(text, patterns.at(0), k) : hyperscan(text, patterns, k);

  for (std::string line; std::getline(std::cin, line);) {
    auto start = std::chrono::steady_clock::now();
    long matches = search();
    std::chrono::nanoseconds taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << matches << std::endl;
  }
}
