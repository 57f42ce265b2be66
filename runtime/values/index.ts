export { type Codec, compose, type Conversion, isExact, type Length, messageOf, showValue } from "./codec.js";
export { finerText } from "./dates.js";
export { Decimal, type Decoder, decoderFor, needsExactIntegers, unquote } from "./decode.js";
export {
  type Bindable,
  type Binding,
  encodeList,
  type Encoder,
  encoderFor,
  isExtreme,
  type SqlValue,
  toJsonText,
  toLiteral,
} from "./encode.js";
export { fromJsonb, toJsonb } from "./jsonb.js";
