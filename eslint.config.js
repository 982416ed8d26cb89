import js from "@eslint/js";
import globals from "globals";

const servedToBrowsers = "**/src/main/resources/**";

export default [
  { ignores: ["**/target/**"] },
  js.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: [servedToBrowsers], languageOptions: { globals: globals.node } },
  {
    files: [`${servedToBrowsers}/*.{js,mjs}`],
    languageOptions: { globals: globals.browser },
    rules: {
      // Ids come from users, and must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Build elements and set textContent instead.",
        })),
      ],
    },
  },
];
