#include <graphmatch/applications/meshes/module/import.hpp>
#include <graphmatch/support/errors.hpp>

#include <assimp/DefaultLogger.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace graphmatch::internal::meshes {
namespace {

// An OBJ file may name files of materials, which are not to be opened.
struct NoFiles final : Assimp::IOSystem {
  bool Exists(const char* /*file*/) const override { return false; }
  char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* /*file*/, const char* /*mode*/) override { return nullptr; }
  void Close(Assimp::IOStream* /*file*/) override {}
};

// Assimp goes on after some faults, with a part of the surface or a wrong one, and only logs them.
struct Log final : Assimp::Logger {
  void OnDebug(const char* /*message*/) override {}
  void OnVerboseDebug(const char* /*message*/) override {}
  void OnInfo(const char* /*message*/) override {}
  void OnWarn(const char* message) override { note(message); }
  void OnError(const char* message) override { note(message); }
  bool attachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }
  bool detachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }

  void note(std::string_view message) {
    const bool is_fault = message.starts_with("OFF: ") || message.starts_with("STL: unexpected") ||
                          message.starts_with("Unable to parse");
    if (is_fault && fault.empty()) fault = message;
  }

  std::string fault;
};

// Where Assimp's own words would mislead.
std::string explained(const std::string& message) {
  const auto says = [&](const char* words) { return message.find(words) != std::string::npos; };
  if (says("bad_alloc") || says("array_new_length")) return "it claims more than a file of its size can hold";
  if (says("STL storage")) return "it is neither text that starts with 'solid', nor as long as its triangles need";
  if (says("OFF: Faces with zero")) return "a face has no corners, or more than the 9 that Assimp reads";
  if (says("in the header is incorrect")) return "it has fewer vertices or faces than its header says";
  return message;
}

void check_faces(const aiMesh& part) {
  for (const aiFace& face : std::span(part.mFaces, part.mFaces != nullptr ? part.mNumFaces : 0)) {
    if (face.mNumIndices == 0) throw Error("a face has no corners; the file may be cut short");
    for (const unsigned corner : std::span(face.mIndices, face.mNumIndices)) {
      if (corner >= part.mNumVertices) throw Error("a face names a vertex that does not exist");
      const aiVector3D& point = part.mVertices[corner];
      if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z)) {
        throw Error("a coordinate is not a finite number");
      }
    }
  }
}

void append(const aiMesh& part, Mesh& mesh) {
  const int first = static_cast<int>(mesh.points.size());
  for (const aiVector3D& p : std::span(part.mVertices, part.mNumVertices)) mesh.points.push_back({p.x, p.y, p.z});
  for (const aiFace& face : std::span(part.mFaces, part.mFaces != nullptr ? part.mNumFaces : 0)) {
    if (face.mNumIndices != 3) continue;
    Triangle& triangle = mesh.triangles.emplace_back();
    for (int i = 0; i < 3; ++i) triangle[i] = first + static_cast<int>(face.mIndices[i]);
  }
}

}  // namespace

Mesh import_mesh(const std::string& contents, const std::string& format) {
  auto* log = new Log;  // Assimp owns these two
  Assimp::DefaultLogger::set(log);
  Assimp::Importer importer;
  importer.SetIOHandler(new NoFiles);
  const aiScene* scene = importer.ReadFileFromMemory(contents.data(), contents.size(), 0, format.c_str());
  if (!log->fault.empty()) throw Error(explained(log->fault));
  if (scene == nullptr) throw Error(explained(importer.GetErrorString()));
  bool has_polygons = false;
  for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes)) {
    check_faces(*part);
    for (unsigned i = 0; part->mFaces != nullptr && i < part->mNumFaces; ++i)
      has_polygons |= part->mFaces[i].mNumIndices > 3;
  }
  if (has_polygons) scene = importer.ApplyPostProcessing(aiProcess_Triangulate);
  if (scene == nullptr) throw Error(importer.GetErrorString());
  Mesh mesh;
  for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes)) append(*part, mesh);
  if (mesh.triangles.empty()) throw Error("it has no faces; points and lines make no surface");
  return mesh;
}

}  // namespace graphmatch::internal::meshes
