import type { TextInputProps } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";

type Profile = Schemas["TenantProfile"];
type AddressField = keyof Schemas["PostalAddress"];

/** Named as in the API's errors. */
export type ProfileField = Exclude<keyof Profile, "address" | "trialEndsAt"> | `address.${AddressField}`;
export type ProfileValues = Record<ProfileField, string>;

const EMAIL = { type: "email", maxLength: 254 };

export const PROFILE_FIELDS: Record<string, Partial<Record<ProfileField, TextInputProps>>> = {
  Company: {
    legalName: { label: "Legal name", maxLength: 256 },
    website: { label: "Website", type: "url", maxLength: 2048 },
    registrationId: { label: "Registration number", maxLength: 64 },
    taxId: { label: "Tax id", maxLength: 64 },
    industry: { label: "Industry", maxLength: 128 },
    size: { label: "Company size", maxLength: 64 },
  },
  Contact: {
    contactEmail: { label: "Contact email", ...EMAIL },
    phone: { label: "Phone", type: "tel", maxLength: 32 },
    billingEmail: { label: "Billing email", ...EMAIL },
    supportEmail: { label: "Support email", ...EMAIL },
  },
  Address: {
    "address.line1": { label: "Address line 1", maxLength: 256 },
    "address.line2": { label: "Address line 2", maxLength: 256 },
    "address.postalCode": { label: "Postal code", maxLength: 32 },
    "address.city": { label: "City", maxLength: 128 },
    "address.region": { label: "Region", maxLength: 128 },
    "address.country": { label: "Country code", maxLength: 2, description: "Two letters, such as DE." },
  },
};

const ADDRESS = "address.";

export function profileValues({ address, trialEndsAt: _, ...rest }: Profile): ProfileValues {
  const stored = new Map([
    ...Object.entries(rest),
    ...Object.entries(address ?? {}).map(([field, value]) => [ADDRESS + field, value] as const),
  ]);
  const fields = ["logoUrl", ...Object.values(PROFILE_FIELDS).flatMap(Object.keys)];
  return Object.fromEntries(fields.map((field) => [field, stored.get(field) ?? ""])) as ProfileValues;
}

/** A merge patch, in which an emptied field is null. */
export function profilePatch(edits: Partial<ProfileValues>): Profile {
  const patch: Profile = {};
  for (const [field, text] of Object.entries(edits)) {
    const value = (field === "address.country" ? text.toUpperCase() : text).trim() || null;
    const part = field.startsWith(ADDRESS)
      ? { address: { ...patch.address, [field.slice(ADDRESS.length)]: value } }
      : { [field]: value };
    Object.assign(patch, part);
  }
  return patch;
}
