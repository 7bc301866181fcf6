import js from "@eslint/js";

// tsc knows which names exist in a browser and which in Node.
export default [js.configs.recommended, { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } }];
