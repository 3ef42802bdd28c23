// The spec's server is relative. Written out, it also shows in the examples that can be copied.
fetch("openapi.json")
  .then((response) => response.json())
  .then((spec) => {
    const servers = [{ url: new URL(".", location).href.replace(/\/$/, "") }];
    // No validatorUrl: the default one would send the spec to an outside service.
    SwaggerUIBundle({ spec: { ...spec, servers }, dom_id: "#docs", validatorUrl: null, deepLinking: true, tryItOutEnabled: true });
  });
