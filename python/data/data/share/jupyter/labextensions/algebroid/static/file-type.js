// JupyterLab picks a file's language server by its type, and only an extension can declare a type.
// This one imports nothing, so it needs no bundler: it has the two methods that JupyterLab calls on a bundle.

(window._JUPYTERLAB ??= {}).algebroid = {
  init() {},
  get: async () => () => ({
    __esModule: true,
    default: {
      id: "algebroid:file-type",
      description: "Declares the type of .curve files.",
      autoStart: true,
      activate(app) {
        app.docRegistry.addFileType({
          name: "algebroid",
          displayName: "Algebroid program",
          extensions: [".curve"],
          mimeTypes: ["text/x-algebroid"],
          icon: app.docRegistry.getFileType("text")?.icon,
        });
      },
    },
  }),
};
